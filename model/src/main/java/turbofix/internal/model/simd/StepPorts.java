package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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

/** Where the kernels of a graph read and write, and what its inputs hold from step to step. */
final class StepPorts {
  final LaneType type;
  final int lanes;
  final int frames;
  final int steps;

  /** How many vectors the frames of a step fill. */
  final int vectors;

  /** After so many steps, the {@link #repeating} inputs read the same addresses again. */
  final int period;

  private final Graph graph;
  private final Map<String, Port> ports;
  private final Map<String, LaneArray> shared;
  private final SoftMemory memory;
  private final Map<String, Pin> pins = new HashMap<>();
  private final Map<Rom, LaneArray> roms = new HashMap<>();
  private final Map<Rom, int[]> romStarts = new HashMap<>();
  private final Set<String> repeating = new HashSet<>();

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
    vectors = frames / lanes;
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
        .forEach(it -> copies.put(it.name(), memory.placeOf(port(it)).twin()));
    // With state, steps run one at a time, and only what never changes can stay.
    int longest = graph.states().isEmpty() ? steps / 2 : 1;
    Map<String, Integer> periods =
        graph.inputs().stream().collect(Collectors.toMap(Pin::name, this::periodOf));
    period = periods.values().stream().filter(it -> it <= longest).reduce(1, Math::max);
    periods.entrySet().stream()
        .filter(it -> period % it.getValue() == 0)
        .forEach(it -> repeating.add(it.getKey()));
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

  private int periodOf(Pin pin) {
    if (pin.once() || !ports.containsKey(pin.name())) {
      return 1;
    }
    int[] all = port(pin).addresses();
    int shift = pin.count();
    while (!Arrays.equals(all, shift, all.length, all, 0, all.length - shift)) {
      shift += pin.count();
    }
    return shift / pin.count();
  }

  private Port port(Pin pin) {
    return Objects.requireNonNull(ports.get(pin.name()), pin.name());
  }

  private Pin pin(Op.Input input) {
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
        .getOrDefault(pin.name(), memory.placeOf(port(pin)))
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

  /** Each value of the ports that repeat. */
  List<Op> repeatingValues() {
    return graph.nodes().stream()
        .map(Node::op)
        .filter(
            it ->
                it instanceof Op.Input input
                    && repeating.contains(input.port())
                    && ports.containsKey(input.port()))
        .toList();
  }

  /** Whether one of those is now zero in every step of every frame. */
  boolean isZero(Op.Input input) {
    Pin pin = pin(input);
    SoftMemory.Place place = memory.placeOf(port(pin));
    return IntStream.range(0, pin.once() ? 1 : period)
        .allMatch(step -> place.isZero(step * pin.count() + input.index()));
  }

  /** The inputs that now hold the same values again after each period. */
  Set<String> steadyInputs() {
    return graph.inputs().stream()
        .filter(it -> repeating.contains(it.name()) || isAlike(it))
        .map(Pin::name)
        .collect(Collectors.toSet());
  }

  /** Whether every step now has the inputs of the first. */
  boolean areStepsAlike() {
    return graph.inputs().stream().allMatch(it -> !ports.containsKey(it.name()) || isAlike(it));
  }

  private boolean isAlike(Pin pin) {
    SoftMemory.Place place = memory.placeOf(port(pin));
    for (int at = pin.count(); at < place.starts().length; at++) {
      if (!place.areEqual(at - pin.count(), at)) {
        return false;
      }
    }
    return true;
  }

  boolean keepsFirstOutputs() {
    return graph.outputs().stream()
        .allMatch(
            pin ->
                Arrays.stream(port(pin).addresses(), 0, pin.count())
                    .noneMatch(it -> it == Port.DISCARD));
  }

  /** Gives every step the outputs of the first. */
  void repeatFirstOutputs() {
    for (Pin pin : graph.outputs()) {
      SoftMemory.Place place = memory.placeOf(port(pin));
      for (int at = pin.count(); at < place.starts().length; at++) {
        place.copy(at % pin.count(), place, at);
      }
    }
  }
}
