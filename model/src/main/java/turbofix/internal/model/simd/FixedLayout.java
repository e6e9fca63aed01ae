package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;

/**
 * The lanes that a bit-true design takes: for each decoder the narrowest that are provably exact,
 * and as many frames as the narrowest of those hold.
 *
 * @param narrow what holds all that the decoders read and write
 * @param isWide the addresses that need {@code wide} instead
 */
record FixedLayout(
    int vectorBits,
    LaneType narrow,
    LaneType wide,
    BitSet isWide,
    Map<String, TrellisArithmetic> decoders) {
  /** The Vector API has no vectors shorter than this. */
  static final int SHORTEST_VECTOR = 64;

  /** Returns nothing if some decoder's values do not fit 32 bits. */
  static Optional<FixedLayout> of(Netlist netlist, int vectorBits) {
    Map<String, List<Decode>> runs = new LinkedHashMap<>();
    List<Port> all = new ArrayList<>(netlist.inlets().stream().map(Inlet::port).toList());
    List<Port> decoded = new ArrayList<>();
    for (Activation activation : netlist.activations()) {
      List<Port> ports =
          Stream.concat(
                  activation.inputs().values().stream(), activation.outputs().values().stream())
              .toList();
      all.addAll(ports);
      if (activation instanceof Decode run) {
        decoded.addAll(ports);
        if (run.user() == 0) {
          runs.computeIfAbsent(run.block(), block -> new ArrayList<>()).add(run);
        }
      }
    }
    netlist.stages().stream()
        .map(Stage::decisions)
        .distinct()
        .forEach(it -> all.add(new Port("signs", Format.signed(2, 0), it)));
    LaneType wide = holding(all, vectorBits);
    LaneType tried = holding(decoded, vectorBits);
    BitSet isWide = widerThan(tried, all);
    LaneType narrow = decoded.stream().anyMatch(it -> touches(it, isWide)) ? wide : tried;
    if (narrow == wide) {
      isWide.clear();
    }
    Map<String, TrellisArithmetic> decoders = new LinkedHashMap<>();
    runs.forEach(
        (block, its) ->
            FixedTrellisArithmetic.candidates(its.get(0).spec()).stream()
                .filter(
                    it ->
                        it.type().bits() >= narrow.bits()
                            && isExact(it, its, narrow, netlist, vectorBits))
                .findFirst()
                .ifPresent(it -> decoders.put(block, it)));
    return decoders.size() == runs.size()
        ? Optional.of(new FixedLayout(vectorBits, narrow, wide, isWide, decoders))
        : Optional.empty();
  }

  private static int width(Port port) {
    return port.format().width() + (port.format().signed() ? 0 : 1);
  }

  private static LaneType holding(List<Port> ports, int vectorBits) {
    int least = SHORTEST_VECTOR * Integer.SIZE / vectorBits;
    int width = ports.stream().mapToInt(FixedLayout::width).reduce(least, Math::max);
    return width <= Byte.SIZE ? LaneType.BYTE : width <= Short.SIZE ? LaneType.SHORT : LaneType.INT;
  }

  /** A port lies in one bank, so one wide address takes all its others along. */
  private static BitSet widerThan(LaneType type, List<Port> ports) {
    BitSet isWide = new BitSet();
    for (int before = -1; before < isWide.cardinality(); ) {
      before = isWide.cardinality();
      for (Port port : ports) {
        if (width(port) > type.bits() || touches(port, isWide)) {
          Arrays.stream(port.addresses())
              .filter(it -> it >= SoftMemory.IN_BOTH)
              .forEach(isWide::set);
        }
      }
    }
    return isWide;
  }

  private static boolean touches(Port port, BitSet addresses) {
    return !addresses.isEmpty() && Arrays.stream(port.addresses()).anyMatch(addresses::get);
  }

  private static boolean isExact(
      TrellisArithmetic arithmetic,
      List<Decode> runs,
      LaneType storage,
      Netlist netlist,
      int vectorBits) {
    int lanes = vectorBits / arithmetic.type().bits();
    SoftMemory empty = SoftMemory.of(storage, netlist.memorySize(), 0);
    try {
      runs.forEach(run -> SimdDecoder.prove(run, arithmetic, empty, lanes));
      return true;
    } catch (LaneOverflow tooNarrow) {
      return false;
    }
  }

  int frames() {
    int narrowest =
        decoders.values().stream().mapToInt(it -> it.type().bits()).min().orElse(Short.SIZE);
    return vectorBits / narrowest;
  }
}
