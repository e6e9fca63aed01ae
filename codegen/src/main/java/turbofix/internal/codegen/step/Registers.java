package turbofix.internal.codegen.step;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/**
 * Says which registers keep each of a pipeline's values until its last reader. A register takes a
 * new value once for each step, so with a step every n cycles it serves n stages.
 */
public final class Registers {
  /**
   * A line of registers from one copy of a value to a later one. A copy is known by how many
   * registers lie between the value and it.
   *
   * @param stage the one at whose end the line takes the value
   */
  public record Carry(Node node, int from, int to, int stage) {}

  private final Pipeline pipeline;
  private final boolean[] readAtOnce;
  private final List<Carry> carries = new ArrayList<>();

  public Registers(Pipeline pipeline) {
    this.pipeline = pipeline;
    Graph graph = pipeline.graph;
    readAtOnce = new boolean[graph.nodes().size()];
    eachRead((node, stage) -> readAtOnce[node.id()] |= stage == pipeline.stageOf(node));
    Map<Node, SortedSet<Integer>> copies = new TreeMap<>(Comparator.comparingInt(Node::id));
    eachRead(
        (node, stage) -> {
          if (copyFor(node, stage) > 0) {
            copies.computeIfAbsent(node, unused -> new TreeSet<>()).add(copyFor(node, stage));
          }
        });
    copies.forEach(
        (node, wanted) -> {
          int from = 0;
          for (int to : wanted) {
            carries.add(new Carry(node, from, to, lastStage(node) + from * pipeline.interval()));
            from = to;
          }
        });
  }

  private void eachRead(BiConsumer<Node, Integer> read) {
    for (Node node : pipeline.graph.nodes()) {
      if (!(node.op() instanceof Op.Result)) {
        node.operands().forEach(operand -> read.accept(operand, pipeline.stageOf(node)));
      }
    }
    pipeline.graph.results().forEach(result -> read.accept(result, pipeline.stages()));
  }

  /** Whether it is worked out straight into a register, since only later stages read it. */
  public boolean isRegister(Node node) {
    boolean given =
        node.op() instanceof Op.Parameter || node.op() instanceof Op.Result || node.isState();
    return !readAtOnce[node.id()]
        && !given
        && !node.isConstant()
        && !(node.op() instanceof Op.Call || node.op() instanceof Op.Carry);
  }

  /** The last stage that can read the value itself. */
  private int lastStage(Node node) {
    return pipeline.stageOf(node) + (isRegister(node) ? pipeline.interval() : 0);
  }

  /** The copy that a stage reads; 0 for the value itself. */
  int copyFor(Node node, int stage) {
    int late = node.isConstant() ? 0 : Math.max(0, stage - lastStage(node));
    return (late + pipeline.interval() - 1) / pipeline.interval();
  }

  /** The first stage that can read the end of a line. */
  int arrival(Carry carry) {
    return carry.stage + (carry.to - carry.from - 1) * pipeline.interval() + 1;
  }

  public List<Carry> carries() {
    return carries;
  }
}
