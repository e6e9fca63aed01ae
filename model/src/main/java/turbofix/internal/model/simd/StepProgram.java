package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Slots;
import turbofix.internal.model.lanes.Slots.Task;
import turbofix.internal.model.simd.JobKernels.Call;
import turbofix.internal.model.simd.StepPlan.Job;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/**
 * Runs a plan's jobs over a block of steps at a time; with state, a block is one step. Blocks that
 * lie whole periods apart follow each other, and only the first of them runs the steady jobs.
 */
final class StepProgram implements Runnable {
  private static final int LONGEST_ROW = 32;
  private static final int FEWEST_STEPS = 2;

  /** Blocks get shorter to keep the rows to about this many vectors, which a core's cache holds. */
  private static final int CACHED_VECTORS = 12_000;

  private final StepPorts ports;
  private final int blockSteps;
  private final int stride;
  private final LaneArray rows;
  private final int[] states;
  private final Kernel carry;
  private final Call[] all;
  private final Call[] changing;

  StepProgram(
      Graph graph, Set<String> steadyInputs, int period, StepPorts ports, JobKernels kernels) {
    this.ports = ports;
    StepPlan plan = new StepPlan(graph, steadyInputs);
    Slots<Node> slots = new Slots<>(tasks(plan, graph.states()));
    int vectors = Math.min(LONGEST_ROW, CACHED_VECTORS / Math.max(1, slots.count()));
    int most =
        graph.states().isEmpty() ? Math.max(FEWEST_STEPS, vectors * ports.lanes / ports.frames) : 1;
    stride = Math.max(1, most / period) * period;
    blockSteps = Math.min(most, stride);
    // A vector between rows keeps them apart in the cache's sets.
    int length = blockSteps * ports.frames + ports.lanes;
    rows = LaneArray.of(ports.type, slots.count() * length);
    ToIntFunction<Node> start = it -> slots.of(it) * length;
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Constant constant && slots.of(node) >= 0) {
        long bits = constant.bits();
        fill(
            start.applyAsInt(node),
            graph.isFloat() ? Double.longBitsToDouble(bits) : (double) bits);
      }
    }
    states = graph.states().stream().mapToInt(start).toArray();
    carry = carrying(plan.carried().stream().mapToInt(start).toArray());
    all = kernels.calls(plan.jobs(), rows, start);
    changing = kernels.calls(plan.jobs().stream().filter(it -> !it.steady()).toList(), rows, start);
  }

  private void fill(int row, double value) {
    rows.fill(row, blockSteps * ports.frames, value);
  }

  /** Copies a row to each state. */
  private Kernel carrying(int[] values) {
    Loop loop = new Loop(ports.frames, ports.lanes);
    loop.store(rows, Index.counter().in(states), loop.load(rows, Index.counter().in(values)));
    return loop.compile();
  }

  /** What a steady job leaves for later blocks counts as never written, and so keeps its row. */
  private static List<Task<Node>> tasks(StepPlan plan, List<Node> states) {
    Set<Node> readAgain = new HashSet<>(plan.carried());
    plan.jobs().stream().filter(it -> !it.steady()).forEach(it -> readAgain.addAll(it.rowsRead()));
    List<Task<Node>> tasks = new ArrayList<>();
    for (Job job : plan.jobs()) {
      Stream<Node> written = job.rowsWritten().stream();
      tasks.add(
          new Task<>(
              job.rowsRead(),
              written.filter(it -> !job.steady() || !readAgain.contains(it)).toList()));
    }
    tasks.add(new Task<>(plan.carried(), List.of()));
    tasks.add(new Task<>(states, List.of()));
    return tasks;
  }

  @Override
  public void run() {
    Arrays.stream(states).forEach(it -> fill(it, 0));
    for (int offset = 0; offset < stride; offset += blockSteps) {
      for (int step = offset; step < ports.steps; step += stride) {
        int count = Math.min(Math.min(blockSteps, stride - offset), ports.steps - step);
        run(step == offset ? all : changing, step, count);
      }
    }
  }

  private void run(Call[] calls, int step, int count) {
    for (Call call : calls) {
      call.run(count, step);
    }
    if (states.length > 0) {
      carry.run(states.length);
    }
  }
}
