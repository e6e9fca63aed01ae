package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Rom;

/** Where the kernels of a graph read and write. */
final class StepPorts {
  final LaneType type;
  final int lanes;
  final int frames;
  final int steps;

  private final Graph graph;
  private final Map<String, Port> ports;
  private final Map<String, LaneArray> shared;
  private final SoftMemory memory;
  private final Map<String, Pin> pins = new HashMap<>();
  private final Map<Rom, LaneArray> roms = new HashMap<>();
  private final Map<Rom, int[]> romStarts = new HashMap<>();

  /**
   * Kernels read late and out of order, so an input that the run overwrites is read from a copy.
   */
  private final Map<String, SoftMemory.Place> copies = new HashMap<>();

  StepPorts(
      Graph graph,
      Map<String, Port> ports,
      Map<String, LaneArray> shared,
      SoftMemory memory,
      LaneType type,
      int lanes) {
    this.graph = graph;
    this.ports = new HashMap<>(ports);
    this.shared = shared;
    this.memory = memory;
    this.type = type;
    this.lanes = lanes;
    frames = memory.frames();
    Pin first = graph.outputs().get(0);
    steps = port(first).addresses().length / first.count();
    for (Pin pin : graph.inputs()) {
      pins.put(pin.name(), pin);
      this.ports.computeIfPresent(pin.name(), (name, port) -> pin.once() ? port : tiled(port, pin));
    }
    BitSet written = new BitSet();
    graph.outputs().forEach(it -> Arrays.stream(port(it).addresses()).forEach(written::set));
    graph.inputs().stream()
        .filter(
            it ->
                ports.containsKey(it.name())
                    && Arrays.stream(port(it).addresses()).anyMatch(written::get))
        .forEach(it -> copies.put(it.name(), place(it).twin()));
  }

  private Port tiled(Port port, Pin pin) {
    int[] once = port.addresses();
    return once.length == steps * pin.count()
        ? port
        : new Port(
            port.signal(),
            port.format(),
            IntStream.range(0, steps * pin.count()).map(at -> once[at % once.length]).toArray());
  }

  boolean isShared(Pin pin) {
    return shared.containsKey(pin.name());
  }

  SoftMemory.Place place(Pin pin) {
    return memory.placeOf(port(pin));
  }

  Port port(Pin pin) {
    return Objects.requireNonNull(ports.get(pin.name()), pin.name());
  }

  Pin pin(Op.Input input) {
    return Objects.requireNonNull(pins.get(input.port()), input.port());
  }

  /** Whether a value comes from a port or a ROM. */
  static boolean isGiven(Node node) {
    return node.op() instanceof Op.Input || node.op() instanceof Op.Column;
  }

  /** Where a given value lies among those of its step. */
  static int placeOf(Node given) {
    return given.op() instanceof Op.Input input ? input.index() : ((Op.Column) given.op()).index();
  }

  /** Reads the port or ROM of a given value, at any place. */
  Value read(Loop loop, Node given, Index step, Index place, Index lane) {
    if (given.op() instanceof Op.Column column) {
      Rom rom = column.rom();
      int[] starts =
          romStarts.computeIfAbsent(rom, it -> IntStream.range(0, steps).map(it::start).toArray());
      return loop.broadcast(roms.computeIfAbsent(rom, this::laidOut), step.in(starts).plus(place));
    }
    Pin pin = pin((Op.Input) given.op());
    LaneArray everywhere = shared.get(pin.name());
    if (everywhere != null) {
      Value value = loop.broadcast(everywhere, place);
      return graph.isFloat() ? value : value.assume(Range.of(pin.signal().format()));
    }
    return copies
        .getOrDefault(pin.name(), place(pin))
        .load(
            loop,
            port(pin).format(),
            pin.once() ? place : step.times(pin.count()).plus(place),
            lane);
  }

  /** Starts a run. */
  void copyOverwrittenInputs() {
    copies.forEach(
        (name, copy) -> {
          SoftMemory.Place place = memory.placeOf(Objects.requireNonNull(ports.get(name)));
          for (int at = 0; at < place.starts().length; at++) {
            place.copy(at, copy, at);
          }
        });
  }

  private LaneArray laidOut(Rom rom) {
    LaneArray all = LaneArray.of(type, rom.rows() * rom.columns());
    for (int at = 0; at < all.length(); at++) {
      all.set(at, graph.isFloat() ? rom.exact(at) : rom.stored(at));
    }
    return all;
  }

  void write(Pin pin, Index step, Index place, Index lane, Value value) {
    memory.store(port(pin), step.times(pin.count()).plus(place), lane, value);
  }
}
