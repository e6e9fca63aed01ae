package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.codegen.view.Field;

/**
 * How one field of a block's input word is put together.
 *
 * @param serial whether its values come one in each beat
 * @param layers each gives all of a beat's values, or zeros; none where nothing is ever written
 */
public record Feed(Field field, boolean serial, List<List<Slice>> layers) {
  /** Neighbouring values, which come from the tap's bank and those after it. */
  public record Slice(String name, Tap tap, int values) {
    public int bits() {
      return values * tap.field().width();
    }
  }

  static Feed of(Field field, boolean serial, List<List<Tap>> groups) {
    List<List<Slice>> layers = new ArrayList<>();
    int count = 0;
    for (List<Tap> taps : groups) {
      List<Slice> slices = new ArrayList<>();
      for (int from = 0, to = 1; from < taps.size(); to++) {
        if (to == taps.size() || !taps.get(from).leads(taps.get(to), to - from)) {
          slices.add(new Slice(field.name() + "_" + count++, taps.get(from), to - from));
          from = to;
        }
      }
      layers.add(List.copyOf(slices));
    }
    return new Feed(field, serial && field.count() > 1, List.copyOf(layers));
  }

  /** The bits that wait for a step's last beat. */
  public int heldBits() {
    return serial ? field.bits() - field.width() : 0;
  }

  public List<String> names(List<Slice> layer) {
    return layer.stream().map(Slice::name).toList();
  }
}
