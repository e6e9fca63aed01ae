package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.simd.StepPlan.Job;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Slots;
import turbofix.internal.model.step.Slots.Task;

/**
 * Runs a plan's jobs over a block of steps at a time; with state, a block is one step. Blocks that
 * lie whole periods apart follow each other, and only the first of them runs the steady jobs.
 */
final class StepProgram implements Runnable {
  private static final int LONGEST_ROW = 32;
  private static final int FEWEST_STEPS = 2;

  /** Blocks get shorter to keep the rows to about this many vectors, which a core's cache holds. */
  private static final int CACHED_VECTORS = 1 << 14;

  private final StepPorts ports;
  private final int blockSteps;
  private final int stride;
  private final List<LaneArray> states;
  private final List<LaneArray> carried;
  private final Kernel[] all;
  private final Kernel[] changing;

  StepProgram(Graph graph, Set<String> steadyInputs, StepPorts ports, JobKernels kernels) {
    this.ports = ports;
    StepPlan plan = new StepPlan(graph, steadyInputs);
    Slots slots = new Slots(graph, tasks(plan, graph.states()));
    int vectors = Math.min(LONGEST_ROW, CACHED_VECTORS / Math.max(1, slots.count()));
    int most = graph.states().isEmpty() ? Math.max(FEWEST_STEPS, vectors / ports.vectors) : 1;
    stride = Math.max(1, most / ports.period) * ports.period;
    blockSteps = Math.min(most, stride);
    List<LaneArray> rows =
        Stream.generate(() -> LaneArray.of(ports.type, blockSteps * ports.frames))
            .limit(slots.count())
            .toList();
    Function<Node, LaneArray> rowOf = it -> rows.get(slots.of(it));
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Constant constant && slots.of(node) >= 0) {
        long bits = constant.bits();
        rowOf
            .apply(node)
            .fill(
                0,
                blockSteps * ports.frames,
                graph.isFloat() ? Double.longBitsToDouble(bits) : (double) bits);
      }
    }
    states = graph.states().stream().map(rowOf).toList();
    carried = plan.carried().stream().map(rowOf).toList();
    List<Job> jobs = plan.jobs();
    all = jobs.stream().map(it -> kernels.bound(it, rowOf)).toArray(Kernel[]::new);
    changing =
        IntStream.range(0, all.length)
            .filter(it -> !jobs.get(it).steady())
            .mapToObj(it -> all[it])
            .toArray(Kernel[]::new);
  }

  /** What a steady job leaves for later blocks counts as never written, and so keeps its row. */
  private static List<Task> tasks(StepPlan plan, List<Node> states) {
    Set<Node> readAgain = new HashSet<>(plan.carried());
    plan.jobs().stream().filter(it -> !it.steady()).forEach(it -> readAgain.addAll(it.rowsRead()));
    List<Task> tasks = new ArrayList<>();
    for (Job job : plan.jobs()) {
      Stream<Node> written = job.rowsWritten().stream();
      tasks.add(
          new Task(
              job.rowsRead(),
              written.filter(it -> !job.steady() || !readAgain.contains(it)).toList()));
    }
    tasks.add(new Task(plan.carried(), List.of()));
    tasks.add(new Task(states, List.of()));
    return tasks;
  }

  @Override
  public void run() {
    states.forEach(it -> it.fill(0, it.length(), 0));
    for (int offset = 0; offset < stride; offset += blockSteps) {
      for (int step = offset; step < ports.steps; step += stride) {
        int count = Math.min(Math.min(blockSteps, stride - offset), ports.steps - step);
        run(step == offset ? all : changing, step, count);
      }
    }
  }

  private void run(Kernel[] jobs, int step, int count) {
    for (Kernel job : jobs) {
      job.run(count * ports.vectors, step, 0, 0);
    }
    for (int i = 0; i < states.size(); i++) {
      carried.get(i).copy(0, states.get(i), 0, ports.frames);
    }
  }
}
