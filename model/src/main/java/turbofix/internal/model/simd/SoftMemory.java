package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;

/**
 * A receiver's soft values for a batch: each address holds one value for each frame. Wide values
 * lie in a bank of their own, so that they do not force wide lanes on the decoders.
 */
final class SoftMemory {
  /** Both banks open with {@link Port#ZERO} and {@link Port#DISCARD}. */
  static final int IN_BOTH = 2;

  /** Where some addresses lie: the element of each one's first frame. */
  record Place(LaneArray bank, int[] starts, int frames) {
    /** Whether two positions hold the same in every frame. */
    boolean areEqual(int one, int other) {
      return bank.areEqual(starts[one], starts[other], frames);
    }

    boolean isZero(int position) {
      return IntStream.range(0, frames).allMatch(it -> bank.get(starts[position] + it) == 0);
    }

    void copy(int from, int to) {
      bank.copy(starts[from], bank, starts[to], frames);
    }
  }

  private final LaneArray narrow;
  private final LaneArray wide;
  private final BitSet isWide;
  private final int frames;
  private final int[] starts;
  private final IdentityHashMap<int[], Place> places = new IdentityHashMap<>();

  SoftMemory(LaneType narrowType, LaneType wideType, BitSet isWide, int addresses, int frames) {
    this.isWide = isWide;
    this.frames = frames;
    starts = new int[Math.max(IN_BOTH, addresses)];
    int[] used = {0, IN_BOTH};
    Arrays.setAll(starts, address -> frames * used[isWide.get(address) ? 1 : 0]++);
    narrow = LaneArray.of(narrowType, used[0] * frames);
    wide = LaneArray.of(wideType, used[1] * frames);
  }

  static SoftMemory of(LaneType type, int addresses, int frames) {
    return new SoftMemory(type, type, new BitSet(), addresses, frames);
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
    boolean anyWide = Arrays.stream(addresses).anyMatch(isWide::get);
    if (anyWide && Arrays.stream(addresses).anyMatch(it -> it >= IN_BOTH && !isWide.get(it))) {
      throw new IllegalStateException("these addresses lie in both banks");
    }
    return new Place(
        anyWide ? wide : narrow, Arrays.stream(addresses).map(it -> starts[it]).toArray(), frames);
  }

  /**
   * Loads a port's value at a position, for the frames from {@code firstLane} on. It was cast into
   * the port's format, so it is never the code that a symmetric format leaves unused.
   */
  Value load(Loop loop, Port port, Index position, Index firstLane) {
    Place place = placeOf(port);
    Value stored = loop.load(place.bank, position.in(place.starts).plus(firstLane));
    return stored.type() == LaneType.DOUBLE ? stored : stored.assume(Range.of(port.format()));
  }

  void store(Port port, Index position, Index firstLane, Value value) {
    Place place = placeOf(port);
    value.loop().store(place.bank, position.in(place.starts).plus(firstLane), value);
  }

  private LaneArray bankOf(int address) {
    return isWide.get(address) ? wide : narrow;
  }

  double[] read(Port port, int lane) {
    double[] values = new double[port.addresses().length];
    read(port, lane, values);
    return values;
  }

  void read(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      int address = port.addresses()[i];
      values[i] = bankOf(address).get(starts[address] + lane);
    }
  }

  void readStored(Port port, int lane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      int address = port.addresses()[i];
      raw[i] = (int) bankOf(address).get(starts[address] + lane);
    }
  }

  void writeStored(Port port, int lane, int[] raw) {
    for (int i = 0; i < raw.length; i++) {
      int address = port.addresses()[i];
      bankOf(address).set(starts[address] + lane, raw[i]);
    }
  }

  void write(Port port, int lane, double[] values) {
    for (int i = 0; i < values.length; i++) {
      int address = port.addresses()[i];
      bankOf(address).set(starts[address] + lane, values[i]);
    }
  }

  void clear() {
    narrow.fill(0, narrow.length(), 0);
    wide.fill(0, wide.length(), 0);
  }
}
