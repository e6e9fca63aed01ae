package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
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
 * <p>Long rows are arrays of their own, which spares a kernel the work of addressing them. A step
 * with state has rows of one step. Those are packed in one array, and one call does several jobs.
 */
final class JobKernels {
  /** Where a node's values lie. */
  record Row(LaneArray array, int start) {}

  /** A kernel that goes through its jobs' rows vector by vector. */
  record Call(Kernel kernel, int jobs, int firstOperand) {
    void run(int vectors, int firstStep) {
      kernel.run(jobs * vectors, firstStep, firstOperand, 0);
    }
  }

  private final StepPorts ports;
  private final boolean packed;
  private final Map<Object, Kernel> byShape = new HashMap<>();

  /** These stand for a job's rows, and for its {@link #operands}. */
  private final List<LaneArray> anyRows = new ArrayList<>();

  private final int[] anyOperands = {};

  JobKernels(StepPorts ports, boolean packed) {
    this.ports = ports;
    this.packed = packed;
  }

  /** Throws {@link LaneOverflow} if the kernel would not be provably exact. */
  Kernel of(Job job) {
    return byShape.computeIfAbsent(shape(job), it -> compile(job));
  }

  /** The calls that do some jobs in their order. */
  Call[] calls(List<Job> jobs, Function<Node, Row> rowOf) {
    int[] operands = jobs.stream().flatMapToInt(it -> operands(it, rowOf)).toArray();
    Map<Kernel, Kernel> onPackedRows = new HashMap<>();
    List<Call> calls = new ArrayList<>();
    int first = 0;
    for (Job job : jobs) {
      Map<LaneArray, LaneArray> arrays = new HashMap<>();
      rows(job).forEach(it -> arrays.put(anyRow(arrays.size()), rowOf.apply(it).array));
      arrays.put(LaneArray.of(anyOperands), LaneArray.of(operands));
      Kernel kernel =
          packed
              ? onPackedRows.computeIfAbsent(of(job), it -> it.replacing(arrays))
              : of(job).replacing(arrays);
      if (!calls.isEmpty() && calls.get(calls.size() - 1).kernel.equals(kernel)) {
        Call last = calls.remove(calls.size() - 1);
        calls.add(new Call(kernel, last.jobs + 1, last.firstOperand));
      } else {
        calls.add(new Call(kernel, 1, first));
      }
      first += operandCount(job);
    }
    return calls.toArray(Call[]::new);
  }

  private static List<Node> rows(Job job) {
    return Stream.concat(job.rowsRead().stream(), job.rowsWritten().stream()).toList();
  }

  /** Where a job's rows start, and then its places within the ports' steps. */
  private static IntStream operands(Job job, Function<Node, Row> rowOf) {
    return Stream.of(
            rows(job).stream().mapToInt(it -> rowOf.apply(it).start),
            job.leaves().stream().filter(job::takesFromPort).mapToInt(StepPorts::placeOf),
            Stream.ofNullable(job.output()).mapToInt(StepPlan.Output::index))
        .flatMapToInt(it -> it);
  }

  private static int operandCount(Job job) {
    return job.leaves().size() + job.results().size();
  }

  private LaneArray anyRow(int number) {
    int own = packed ? 0 : number;
    if (own == anyRows.size()) {
      anyRows.add(LaneArray.of(ports.type, 0));
    }
    return anyRows.get(own);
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
    Loop loop = new Loop(ports.lanes);
    Node call = job.call();
    Graph unit = call == null ? null : new Rewrite(inner -> true).of(((Op.Call) call.op()).unit());
    // The counter goes through the steps of one job, or through the jobs of one step.
    Index turn = Index.counter().over(ports.vectors);
    Index lane = Index.counter().modulo(ports.vectors).times(ports.lanes);
    Index step = packed ? Index.argument(0) : Index.argument(0).plus(turn);
    Index first =
        packed ? Index.argument(1).plus(turn.times(operandCount(job))) : Index.argument(1);
    IntFunction<Index> operand = it -> first.plus(it).in(anyOperands);
    IntFunction<Index> element =
        row -> packed ? operand.apply(row).plus(lane) : Index.counter().times(ports.lanes);
    int row = 0;
    int place = rows(job).size();
    LaneValues values = new LaneValues(loop, ports.type);
    for (Node leaf : unit == null ? job.leaves() : unit.parameters()) {
      boolean negated = call != null && StepPlan.isNegation(call.operand(row));
      Value value =
          job.takesFromPort(leaf)
              ? ports.read(loop, leaf, step, operand.apply(place++), lane)
              : loop.load(anyRow(row), element.apply(row++));
      values.bind(leaf, negated ? value.constant(0).minus(value).assume(leaf.range()) : value);
    }
    for (Node result : unit == null ? job.results() : unit.results()) {
      if (job.output() == null) {
        loop.store(anyRow(row), element.apply(row++), values.of(result));
      } else {
        ports.write(job.output().pin(), step, operand.apply(place), lane, values.of(result));
      }
    }
    return packed ? loop.compile() : loop.compileIndependent();
  }
}
