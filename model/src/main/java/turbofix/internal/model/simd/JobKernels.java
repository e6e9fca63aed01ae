package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.simd.StepPlan.Job;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Rewrite;

/**
 * Compiles a kernel for each kind of job, so the code's size does not grow with the step's.
 *
 * <p>A step with state has rows of one step, so there one call does several jobs.
 */
final class JobKernels {
  /** A kernel that goes through a block of steps, or through some jobs of one step. */
  record Call(Kernel kernel, int turns, int firstOperand) {
    void run(int steps, int firstStep) {
      kernel.run(turns * steps, firstStep, firstOperand, 0);
    }
  }

  private final StepPorts ports;
  private final boolean hasState;
  private final Map<Object, Kernel> byShape = new HashMap<>();

  /** These stand for a program's rows, and for its jobs' {@link #operands}. */
  private final LaneArray anyRows;

  private final int[] anyOperands = {};

  JobKernels(StepPorts ports, boolean hasState) {
    this.ports = ports;
    this.hasState = hasState;
    anyRows = LaneArray.of(ports.type, 0);
  }

  /** Throws {@link LaneOverflow} if the kernel would not be provably exact. */
  Kernel of(Job job) {
    return byShape.computeIfAbsent(shape(job), it -> compile(job));
  }

  /** The calls that do some jobs in their order, given where each node's row starts. */
  Call[] calls(List<Job> jobs, LaneArray rows, ToIntFunction<Node> start) {
    int[] operands = jobs.stream().flatMapToInt(it -> operands(it, start)).toArray();
    Map<LaneArray, LaneArray> arrays =
        Map.of(anyRows, rows, LaneArray.of(anyOperands), LaneArray.of(operands));
    Map<Kernel, Kernel> bound = new HashMap<>();
    List<Call> calls = new ArrayList<>();
    int first = 0;
    for (Job job : jobs) {
      Kernel kernel = bound.computeIfAbsent(of(job), it -> it.replacing(arrays));
      int turns = ports.frames / lanes(job);
      if (hasState && !calls.isEmpty() && calls.get(calls.size() - 1).kernel.equals(kernel)) {
        Call last = calls.remove(calls.size() - 1);
        calls.add(new Call(kernel, last.turns + turns, last.firstOperand));
      } else {
        calls.add(new Call(kernel, turns, first));
      }
      first += operandCount(job);
    }
    return calls.toArray(Call[]::new);
  }

  /** Jobs at the ports mostly wait for memory, so they take a step's vectors together. */
  private int lanes(Job job) {
    return job.call() == null ? Math.min(ports.frames, 2 * ports.lanes) : ports.lanes;
  }

  private static List<Node> rows(Job job) {
    return Stream.concat(job.rowsRead().stream(), job.rowsWritten().stream()).toList();
  }

  /** Where a job's rows start, and then its places within the ports' steps. */
  private static IntStream operands(Job job, ToIntFunction<Node> start) {
    return Stream.of(
            rows(job).stream().mapToInt(start),
            job.leaves().stream().filter(job::takesFromPort).mapToInt(StepPorts::placeOf),
            Stream.ofNullable(job.output()).mapToInt(StepPlan.Output::index))
        .flatMapToInt(it -> it);
  }

  private static int operandCount(Job job) {
    return job.leaves().size() + job.results().size();
  }

  /** Equal for the jobs that one kernel can do. */
  private static Object shape(Job job) {
    Node call = job.call();
    if (call != null) {
      return List.of(call.op(), call.operands().stream().map(StepPlan::isNegation).toList());
    }
    List<Node> cone = StepPlan.cone(job.results().get(0), job.leaves()::contains);
    List<Object> shape = new ArrayList<>(List.of(job.output() == null ? "" : job.output().pin()));
    for (Node node : cone) {
      shape.add(node.range());
      if (job.leaves().contains(node)) {
        shape.add(node.op() instanceof Op.Input input ? input.port() : "");
        shape.add(node.op() instanceof Op.Column column ? column.rom() : "");
      } else {
        shape.add(node.op() instanceof Op.Carry ? "carry" : node.op());
        node.operands().forEach(operand -> shape.add(cone.indexOf(operand)));
      }
    }
    return shape;
  }

  private Kernel compile(Job job) {
    Loop loop = new Loop(lanes(job), ports.lanes);
    Node call = job.call();
    Graph unit = call == null ? null : new Rewrite(inner -> true).of(((Op.Call) call.op()).unit());
    // The counter goes through the steps of one job, or through the jobs of one step.
    Index turn = Index.counter().over(ports.frames / loop.lanes());
    Index lane = Index.counter().modulo(ports.frames / loop.lanes()).times(loop.lanes());
    Index step = hasState ? Index.argument(0) : Index.argument(0).plus(turn);
    Index first =
        hasState ? Index.argument(1).plus(turn.times(operandCount(job))) : Index.argument(1);
    IntFunction<Index> operand = it -> first.plus(it).in(anyOperands);
    IntFunction<Index> element =
        row -> operand.apply(row).plus(hasState ? lane : Index.counter().times(loop.lanes()));
    int row = 0;
    int place = rows(job).size();
    LaneValues values = new LaneValues(loop, ports.type);
    for (Node leaf : unit == null ? job.leaves() : unit.parameters()) {
      boolean negated = call != null && StepPlan.isNegation(call.operand(row));
      Value value =
          job.takesFromPort(leaf)
              ? ports.read(loop, leaf, step, operand.apply(place++), lane)
              : loop.load(anyRows, element.apply(row++));
      values.bind(leaf, negated ? value.constant(0).minus(value).assume(leaf.range()) : value);
    }
    for (Node result : unit == null ? job.results() : unit.results()) {
      if (job.output() == null) {
        loop.store(anyRows, element.apply(row++), values.of(result));
      } else {
        ports.write(job.output().pin(), step, operand.apply(place), lane, values.of(result));
      }
    }
    return hasState ? loop.compile() : loop.compileIndependent();
  }
}
