package turbofix.internal.testbench.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where each port of a VHDL entity lies in the words that Icarus and GHDL exchange. */
public record Link(BoundBlock bound) {
  /** A port, from its lowest bit up. */
  public record Place(Connection port, int low) {
    public int high() {
      return low + port.width() - 1;
    }
  }

  /** From the highest bits down. The clock is GHDL's own. */
  public List<Place> inputs() {
    return places(false);
  }

  public List<Place> outputs() {
    return places(true);
  }

  private List<Place> places(boolean ofOutputs) {
    List<Place> places = new ArrayList<>();
    for (Connection port : bound.connections()) {
      if (port.isOutput() == ofOutputs && !port.isClock()) {
        places.add(0, new Place(port, bits(places)));
      }
    }
    return places;
  }

  private static int bits(List<Place> places) {
    return places.isEmpty() ? 0 : places.get(0).high() + 1;
  }

  public int inputBits() {
    return bits(inputs());
  }

  public int outputBits() {
    return bits(outputs());
  }

  /** Every port that the binding names. */
  public List<String> names() {
    return Stream.concat(
            bound.connections().stream().map(it -> it.name().text()),
            bound.ties().stream().map(it -> it.name().text()))
        .toList();
  }
}
