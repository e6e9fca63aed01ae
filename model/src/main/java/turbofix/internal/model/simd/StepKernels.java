package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Rewrite;
import turbofix.internal.model.step.WithZeros;

/**
 * Runs a graph on every frame of a batch. A step with few calls is one kernel, and any other a
 * {@link StepProgram}. Each run first looks at its inputs, and leaves out the work that is the same
 * from step to step, as much of it is in a first iteration, or that zeros make needless.
 */
final class StepKernels implements Runnable {
  private static final int MOST_CALLS_IN_ONE_KERNEL = 2;

  /** Beyond this, building the program takes longer than it saves. */
  private static final int MOST_NODES = 400_000;

  private final Graph graph;
  private final StepPorts ports;
  private final StepRepeats repeats;
  private final JobKernels kernels;
  private final Map<Set<String>, StepProgram> programs = new HashMap<>();
  private final @Nullable Kernel whole;
  private final LaneArray state;

  private final boolean mayRepeat;

  /** The repeating inputs that have been zero in every frame so far. */
  private final Set<Op> zeros;

  /**
   * Throws {@link LaneOverflow} if the kernels would not be provably exact.
   *
   * @param shared the inputs that have no port, and are the same for every frame and step
   */
  StepKernels(
      Graph step,
      Map<String, Port> ports,
      Map<String, LaneArray> shared,
      SoftMemory memory,
      int vectorBits) {
    if (step.nodes().size() > MOST_NODES) {
      throw new LaneOverflow();
    }
    boolean fewCalls =
        step.nodes().stream().filter(it -> it.op() instanceof Op.Call).count()
            <= MOST_CALLS_IN_ONE_KERNEL;
    graph = new Rewrite(unit -> fewCalls).of(step);
    LaneType type =
        laneType(
            step,
            shared.isEmpty()
                && ports.values().stream().allMatch(it -> memory.typeOf(it).bits() <= Short.SIZE)
                && memory.frames() >= vectorBits / Short.SIZE);
    this.ports = new StepPorts(graph, ports, shared, memory, type, vectorBits / type.bits());
    repeats = new StepRepeats(graph, this.ports);
    kernels = new JobKernels(this.ports, !graph.states().isEmpty());
    state = Loop.newState(type, fewCalls ? graph.states().size() : 0, this.ports.lanes);
    mayRepeat = repeats.mayRepeatOutputs();
    whole = fewCalls ? compileWhole() : null;
    zeros = new HashSet<>(graph.isFloat() ? List.of() : repeats.repeatingValues());
    if (!fewCalls) {
      new StepPlan(graph, Set.of()).jobs().forEach(kernels::of);
    }
  }

  /** Small values take twice as many lanes. Their two spare bits leave room for any rounding. */
  private static LaneType laneType(Graph graph, boolean memorySuits) {
    if (graph.isFloat()) {
      return LaneType.DOUBLE;
    }
    boolean small =
        graph.withUnits().stream()
            .flatMap(it -> it.nodes().stream())
            .allMatch(it -> it.range().magnitude() < 1 << 12 && !(it.op() instanceof Op.Invert));
    return small && memorySuits ? LaneType.SHORT : LaneType.INT;
  }

  /** It takes one vector of each step, and its argument is the first lane. */
  private Kernel compileWhole() {
    Loop loop = new Loop(ports.lanes);
    List<Node> states = graph.states();
    Index lane = Index.argument(0);
    LaneValues values = new LaneValues(loop, ports.type);
    for (Node node : graph.nodes()) {
      if (StepPorts.isGiven(node)) {
        values.bind(
            node, ports.read(loop, node, Index.counter(), Index.of(StepPorts.placeOf(node)), lane));
      }
    }
    List<Value> before = states.isEmpty() ? List.of() : loop.state(state);
    for (int i = 0; i < states.size(); i++) {
      values.bind(states.get(i), before.get(i));
    }
    for (Pin pin : graph.outputs()) {
      for (int i = 0; i < pin.count(); i++) {
        Value value = values.of(graph.results(pin.name()).get(i));
        ports.write(pin, Index.counter(), Index.of(i), lane, value);
      }
    }
    loop.carry(graph.carries().stream().map(values::of).toList());
    return loop.compileIndependent();
  }

  @Override
  public void run() {
    ports.copyOverwrittenInputs();
    if (whole != null) {
      runWhole(whole);
      return;
    }
    if (zeros.removeIf(it -> !repeats.isZero((Op.Input) it))) {
      programs.clear();
    }
    programs.computeIfAbsent(repeats.steadyInputs(), this::program).run();
  }

  /** Only the graph as it was given is known to have exact kernels. */
  private StepProgram program(Set<String> steady) {
    Function<Graph, StepProgram> of =
        it -> new StepProgram(it, steady, repeats.period, ports, kernels);
    return Objects.requireNonNullElseGet(
        LaneOverflow.orNull(() -> of.apply(new WithZeros(zeros).of(graph))), () -> of.apply(graph));
  }

  private void runWhole(Kernel kernel) {
    boolean alike = mayRepeat && repeats.areStepsAlike();
    for (int lane = 0; lane < ports.frames; lane += ports.lanes) {
      state.fill(0, state.length(), 0);
      kernel.run(alike ? 1 : ports.steps, lane, 0, 0);
    }
    if (alike) {
      repeats.repeatFirstOutputs();
    }
  }
}
