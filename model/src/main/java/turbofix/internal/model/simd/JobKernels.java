package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
 * Compiles a kernel for each kind of job, so the code's size does not grow with the step's. A
 * kernel goes through its rows vector by vector, and its argument is their first step.
 */
final class JobKernels {

  private final StepPorts ports;
  private final Map<Object, Kernel> byShape = new HashMap<>();

  /** These stand for a job's rows, and for its places within the ports' steps. */
  private final List<LaneArray> anyRows = new ArrayList<>();

  private final int[] anyPlaces = {};

  JobKernels(StepPorts ports) {
    this.ports = ports;
  }

  /** Throws {@link LaneOverflow} if the kernel would not be provably exact. */
  Kernel of(Job job) {
    return byShape.computeIfAbsent(shape(job), it -> compile(job));
  }

  Kernel bound(Job job, Function<Node, LaneArray> rowOf) {
    Kernel kernel = of(job);
    Map<LaneArray, LaneArray> arrays = new HashMap<>();
    Stream.concat(job.rowsRead().stream(), job.rowsWritten().stream())
        .forEach(it -> arrays.put(anyRow(arrays.size()), rowOf.apply(it)));
    IntStream places =
        job.leaves().stream().filter(job::takesFromPort).mapToInt(StepPorts::placeOf);
    int outputPlace = job.output() == null ? 0 : job.output().index();
    arrays.put(
        LaneArray.of(anyPlaces),
        LaneArray.of(IntStream.concat(places, IntStream.of(outputPlace)).toArray()));
    return kernel.replacing(arrays);
  }

  private LaneArray anyRow(int number) {
    if (number == anyRows.size()) {
      anyRows.add(LaneArray.of(ports.type, 0));
    }
    return anyRows.get(number);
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
    Index element = Index.counter().times(ports.lanes);
    Index step = Index.argument(0).plus(Index.counter().over(ports.vectors));
    Index lane = Index.counter().modulo(ports.vectors).times(ports.lanes);
    int rows = 0;
    int places = 0;
    Map<Node, Value> leaves = new HashMap<>();
    for (Node leaf : unit == null ? job.leaves() : unit.parameters()) {
      boolean negated = call != null && StepPlan.isNegation(call.operand(rows));
      Value value =
          job.takesFromPort(leaf)
              ? ports.read(loop, leaf, step, Index.of(places++).in(anyPlaces), lane)
              : loop.load(anyRow(rows++), element);
      leaves.put(leaf, negated ? value.constant(0).minus(value).assume(leaf.range()) : value);
    }
    LaneValues values = new LaneValues(loop, ports.type, leaves::get);
    leaves.forEach(values::bind);
    for (Node result : unit == null ? job.results() : unit.results()) {
      if (job.output() == null) {
        loop.store(anyRow(rows++), element, values.of(result));
      } else {
        ports.write(
            job.output().pin(), step, Index.of(places).in(anyPlaces), lane, values.of(result));
      }
    }
    return loop.compileIndependent();
  }
}
