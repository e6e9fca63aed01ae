package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.Arrays;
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
 * @param types what holds each address. All that the decoders read and write has one type.
 */
record FixedLayout(int vectorBits, List<LaneType> types, Map<String, TrellisArithmetic> decoders) {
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
    LaneType[] types = holding(all, decoded, netlist.memorySize(), vectorBits);
    LaneType narrow = types[Port.ZERO];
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
        ? Optional.of(new FixedLayout(vectorBits, List.of(types), decoders))
        : Optional.empty();
  }

  private static LaneType holding(int width) {
    return width <= Byte.SIZE ? LaneType.BYTE : width <= Short.SIZE ? LaneType.SHORT : LaneType.INT;
  }

  /**
   * A port lies in one bank, so one wide address takes all its others along. No address is narrower
   * than the decoders', whose type the reserved addresses get.
   */
  private static LaneType[] holding(
      List<Port> all, List<Port> decoded, int addresses, int vectorBits) {
    LaneType[] types = new LaneType[addresses];
    // A kernel on ints reads a vector of as many lanes from any bank.
    Arrays.fill(types, holding(SHORTEST_VECTOR * Integer.SIZE / vectorBits));
    for (LaneType[] before = {}; !Arrays.equals(before, types); ) {
      before = types.clone();
      LaneType narrow = widest(decoded, types);
      Arrays.setAll(types, it -> wider(types[it], narrow));
      for (Port port : all) {
        LaneType type = widest(List.of(port), types);
        Arrays.stream(port.addresses())
            .filter(it -> it >= SoftMemory.IN_ALL)
            .forEach(it -> types[it] = type);
      }
    }
    return types;
  }

  private static LaneType widest(List<Port> ports, LaneType[] types) {
    LaneType widest = LaneType.BYTE;
    for (Port port : ports) {
      widest = wider(widest, holding(port.format().width() + (port.format().signed() ? 0 : 1)));
      for (int address : port.addresses()) {
        widest = wider(widest, types[address]);
      }
    }
    return widest;
  }

  private static LaneType wider(LaneType one, LaneType other) {
    return one.bits() >= other.bits() ? one : other;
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

  /** The samples lie in the order of their bits, so a decoder loads no other decoder's parity. */
  SoftMemory newMemory(Netlist netlist) {
    int[] ranks = new int[netlist.memorySize()];
    Arrays.stream(netlist.input().addresses())
        .forEach(it -> ranks[it] = 1 + netlist.bitOfAddress()[it]);
    return new SoftMemory(types, address -> ranks[address], frames());
  }

  LaneType widest() {
    return types.stream().reduce(LaneType.BYTE, FixedLayout::wider);
  }

  int frames() {
    int narrowest =
        decoders.values().stream().mapToInt(it -> it.type().bits()).min().orElse(Short.SIZE);
    return vectorBits / narrowest;
  }
}
