package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/** Finds what a graph's inputs hold again from step to step. */
final class StepRepeats {
  /** After so many steps, the {@link #repeating} inputs read the same addresses again. */
  final int period;

  private final Graph graph;
  private final StepPorts ports;
  private final Set<String> repeating = new HashSet<>();

  StepRepeats(Graph graph, StepPorts ports) {
    this.graph = graph;
    this.ports = ports;
    // With state, steps run one at a time, and only what never changes can stay.
    int longest = graph.states().isEmpty() ? ports.steps / 2 : 1;
    Map<String, Integer> periods =
        graph.inputs().stream().collect(Collectors.toMap(Pin::name, this::periodOf));
    period = periods.values().stream().filter(it -> it <= longest).reduce(1, Math::max);
    periods.entrySet().stream()
        .filter(it -> period % it.getValue() == 0)
        .forEach(it -> repeating.add(it.getKey()));
  }

  private int periodOf(Pin pin) {
    if (pin.once() || ports.isShared(pin)) {
      return 1;
    }
    int[] all = ports.port(pin).addresses();
    int shift = pin.count();
    while (!Arrays.equals(all, shift, all.length, all, 0, all.length - shift)) {
      shift += pin.count();
    }
    return shift / pin.count();
  }

  /** Each value of the ports that repeat. */
  List<Op> repeatingValues() {
    return graph.nodes().stream()
        .map(Node::op)
        .filter(
            it ->
                it instanceof Op.Input input
                    && repeating.contains(input.port())
                    && !ports.isShared(ports.pin(input)))
        .toList();
  }

  /** Whether one of those is now zero in every step of every frame. */
  boolean isZero(Op.Input input) {
    Pin pin = ports.pin(input);
    SoftMemory.Place place = ports.place(pin);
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

  /** Whether the first step's outputs can serve any other step with the same inputs. */
  boolean mayRepeatOutputs() {
    return graph.states().isEmpty()
        && graph.roms().isEmpty()
        && graph.outputs().stream()
            .flatMapToInt(pin -> Arrays.stream(ports.port(pin).addresses(), 0, pin.count()))
            .noneMatch(it -> it == Port.DISCARD);
  }

  /** Whether every step now has the inputs of the first. */
  boolean areStepsAlike() {
    return graph.inputs().stream().allMatch(it -> ports.isShared(it) || isAlike(it));
  }

  private boolean isAlike(Pin pin) {
    SoftMemory.Place place = ports.place(pin);
    for (int at = pin.count(); at < place.starts().length; at++) {
      if (!place.areEqual(at - pin.count(), at)) {
        return false;
      }
    }
    return true;
  }

  /** Gives every step the outputs of the first. */
  void repeatFirstOutputs() {
    for (Pin pin : graph.outputs()) {
      SoftMemory.Place place = ports.place(pin);
      for (int at = pin.count(); at < place.starts().length; at++) {
        place.copy(at % pin.count(), place, at);
      }
    }
  }
}
