package turbofix.internal.testbench.binding;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.Binding;
import turbofix.internal.language.Binding.Carrier;
import turbofix.internal.language.Binding.Signal;
import turbofix.internal.language.Identifier;

/** Lays signals on the user's ports. Those that share a port fill it from bit 0 up. */
final class PortMap {
  private final boolean opposite;
  private final boolean oddMeansLlr;
  private final Map<String, Connection> connections = new LinkedHashMap<>();
  private final Set<String> exclusive = new HashSet<>();

  PortMap(Binding binding, boolean oddMeansLlr) {
    this.oddMeansLlr = oddMeansLlr;
    opposite = binding.negated();
    binding
        .pins()
        .forEach(
            (role, pin) -> {
              reserve(pin.port());
              String use = "binding." + role.name().toLowerCase(Locale.ROOT);
              connections.put(
                  pin.port().text(), new Connection(pin.port(), role.isOutput(), 1, use));
            });
    binding.ties().forEach(tie -> reserve(tie.name()));
  }

  private void reserve(Identifier port) {
    if (!exclusive.add(port.text())) {
      throw usedTwice(port);
    }
  }

  private static RuntimeException usedTwice(Identifier port) {
    return port.error("the binding uses port " + port + " for something else too");
  }

  List<Connection> connections() {
    return List.copyOf(connections.values());
  }

  List<Lane> addInput(Signal signal, Field field, boolean isSetting) {
    List<Lane> lanes = add(signal, field, field, isSetting, false);
    Format format = field.format();
    for (Lane lane : lanes) {
      if (lane.negated() && lane.width() == field.width() && -format.min() > format.max()) {
        throw lane.port()
            .error(
                ("with the opposite sign, %s of %s becomes %s, which %s bits cannot hold;"
                        + " widen the port, or make the format saturate-symmetric")
                    .formatted(format.min(), field.name(), -format.min(), lane.width()));
      }
    }
    return lanes;
  }

  /** The output goes to the testbench as {@code widened}. */
  List<Lane> addOutput(Signal signal, Field field, Field widened, boolean isSetting) {
    return add(signal, field, widened, isSetting, true);
  }

  /** Returns a format that holds whatever the signal's ports can give, in turbofix's sign. */
  Format widest(Signal signal, Field field) {
    int width = field.width();
    for (Carrier carrier : signal.carriers()) {
      int bits = carrier.width().orElse(field.width());
      width = Math.max(width, bits + (negates(field) && bits > 1 ? 1 : 0));
    }
    width = Math.min(width, Format.MAX_WIDTH);
    int fraction = field.format().fraction();
    return field.format().signed()
        ? Format.signed(width, fraction)
        : Format.unsigned(width, fraction);
  }

  /** An interleaver moves any values, and neither the matrix nor a symbol is an LLR. */
  private boolean negates(Field field) {
    return opposite
        && field.odd()
        && (oddMeansLlr
            || field.name().matches("llr|prior|input|decision|\\w*(extrinsic|posterior)"));
  }

  private List<Lane> add(
      Signal signal, Field field, Field inTestbench, boolean isSetting, boolean isOutput) {
    List<Carrier> carriers = signal.carriers();
    if (carriers.size() != 1 && carriers.size() != field.count()) {
      throw signal
          .name()
          .error(
              "%s has %s in a word; give one port for them all, or a list with one for each"
                  .formatted(field.name(), values(field.count())));
    }
    List<Lane> lanes = new ArrayList<>();
    for (int place = 0; place < field.count(); place++) {
      Carrier carrier = carriers.get(place % carriers.size());
      Identifier port = carrier.port();
      int width = width(carrier, field, isOutput);
      Connection before =
          connections.getOrDefault(port.text(), new Connection(port, isOutput, 0, ""));
      if (exclusive.contains(port.text()) || before.isOutput() != isOutput) {
        throw usedTwice(port);
      }
      boolean isPacked = carriers.size() < field.count();
      String use =
          isPacked && place > 0
              ? before.use()
              : "%s%s%s, %s of %s bits"
                  .formatted(
                      before.use(),
                      before.width() > 0 ? "; " : "",
                      field.name(),
                      values(isPacked ? field.count() : 1),
                      width);
      connections.put(port.text(), new Connection(port, isOutput, before.width() + width, use));
      int index = signal.highFirst() ? field.count() - 1 - place : place;
      boolean negated = negates(field) && width > 1;
      lanes.add(new Lane(inTestbench, index, isSetting, port, before.width(), width, negated));
    }
    return lanes;
  }

  private static int width(Carrier carrier, Field field, boolean isOutput) {
    int width = carrier.width().orElse(field.width());
    boolean isDecidedBit = isOutput && width == 1 && field.name().equals("decision");
    if (width < field.width() && !isDecidedBit) {
      throw carrier
          .port()
          .error(
              "%s is %s, which %s bits would cut short; change the design's format, or the port"
                  .formatted(field.name(), field.format().shape(), width));
    }
    return width;
  }

  private static String values(int count) {
    return count + (count == 1 ? " value" : " values");
  }
}
