package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;

/**
 * A receiver's soft values for a batch: each address holds one value for each frame. Values lie in
 * a bank for each type, so that wide ones neither force wide lanes on the decoders nor crowd the
 * cache.
 */
final class SoftMemory {
  /** Every bank opens with {@link Port#ZERO} and {@link Port#DISCARD}. */
  static final int IN_ALL = 2;

  /** Where some addresses lie: the element of each one's first frame. */
  record Place(LaneArray bank, int[] starts, int frames) {
    /** Whether two positions hold the same in every frame. */
    boolean areEqual(int one, int other) {
      return bank.areEqual(starts[one], starts[other], frames);
    }

    boolean isZero(int position) {
      int start = starts[position];
      return bank.get(start) == 0 && bank.areEqual(start, start + 1, frames - 1);
    }

    void copy(int from, Place target, int to) {
      bank.copy(starts[from], target.bank, target.starts[to], frames);
    }

    /** As many positions of the same type, outside the memory. */
    Place twin() {
      int[] own = IntStream.range(0, starts.length).map(it -> it * frames).toArray();
      return new Place(LaneArray.of(bank.type(), starts.length * frames), own, frames);
    }

    /**
     * Loads the value at a position, for the frames from {@code firstLane} on. It was cast into its
     * format, so it is never the code that a symmetric format leaves unused.
     */
    Value load(Loop loop, Format format, Index position, Index firstLane) {
      Value stored = loop.load(bank, position.in(starts).plus(firstLane));
      return stored.type() == LaneType.DOUBLE ? stored : stored.assume(Range.of(format));
    }
  }

  private final Map<LaneType, LaneArray> banks = new EnumMap<>(LaneType.class);
  private final LaneArray[] bankOf;
  private final int frames;
  private final int[] starts;
  private final IdentityHashMap<int[], Place> places = new IdentityHashMap<>();

  /** Takes each address's type, and lays the addresses out by their ranks. */
  SoftMemory(List<LaneType> types, IntUnaryOperator rank, int frames) {
    this.frames = frames;
    starts = new int[types.size()];
    Map<LaneType, Integer> used = new EnumMap<>(LaneType.class);
    starts[Port.DISCARD] = frames;
    IntStream.range(IN_ALL, starts.length)
        .mapToLong(address -> (long) rank.applyAsInt(address) << Integer.SIZE | address)
        .sorted()
        .mapToInt(key -> (int) key)
        .forEachOrdered(
            address ->
                starts[address] =
                    frames * (IN_ALL - 1 + used.merge(types.get(address), 1, Integer::sum)));
    for (LaneType type : EnumSet.copyOf(types)) {
      banks.put(type, LaneArray.of(type, (IN_ALL + used.getOrDefault(type, 0)) * frames));
    }
    bankOf = types.stream().map(banks::get).toArray(LaneArray[]::new);
  }

  static SoftMemory of(LaneType type, int addresses, int frames) {
    return new SoftMemory(
        Collections.nCopies(Math.max(IN_ALL, addresses), type), address -> 0, frames);
  }

  int frames() {
    return frames;
  }

  LaneType typeOf(Port port) {
    return placeOf(port).bank.type();
  }

  /** A port of the netlist lies in one bank. */
  Place placeOf(Port port) {
    return placeOf(port.addresses());
  }

  Place placeOf(int[] inOneBank) {
    return places.computeIfAbsent(inOneBank, this::find);
  }

  private Place find(int[] addresses) {
    LaneArray bank = bankOf[Arrays.stream(addresses).max().orElse(Port.ZERO)];
    if (Arrays.stream(addresses).anyMatch(it -> it >= IN_ALL && !bankOf[it].equals(bank))) {
      throw new IllegalStateException("these addresses lie in several banks");
    }
    return new Place(bank, Arrays.stream(addresses).map(it -> starts[it]).toArray(), frames);
  }

  Value load(Loop loop, Port port, Index position, Index firstLane) {
    return placeOf(port).load(loop, port.format(), position, firstLane);
  }

  void store(Port port, Index position, Index firstLane, Value value) {
    Place place = placeOf(port);
    value.loop().store(place.bank, position.in(place.starts).plus(firstLane), value);
  }

  double[] read(Port port, int lane) {
    double[] values = new double[port.addresses().length];
    read(port, lane, values);
    return values;
  }

  void read(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      int address = port.addresses()[i];
      values[i] = bankOf[address].get(starts[address] + lane);
    }
  }

  void readStored(Port port, int lane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      int address = port.addresses()[i];
      raw[i] = (int) bankOf[address].get(starts[address] + lane);
    }
  }

  void writeStored(Port port, int lane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      int address = port.addresses()[i];
      bankOf[address].set(starts[address] + lane, raw[i]);
    }
  }

  void write(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      int address = port.addresses()[i];
      bankOf[address].set(starts[address] + lane, values[i]);
    }
  }

  void clear() {
    banks.values().forEach(it -> it.fill(0, it.length(), 0));
  }
}
