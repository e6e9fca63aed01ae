package turbofix.internal.model.simd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/** A step as a list of jobs, which pass their values to each other in rows. */
final class StepPlan {
  /** A value that leaves through a port. */
  record Output(Pin pin, int index) {}

  /**
   * One call of a kernel. It runs a unit on its leaves, or else works out one result from them.
   *
   * @param output where that result goes, if not to a row
   * @param steady whether its results come round again with the steady inputs
   */
  record Job(
      @Nullable Node call,
      List<Node> leaves,
      List<Node> results,
      @Nullable Output output,
      boolean steady) {
    boolean takesFromPort(Node leaf) {
      return call == null && StepPorts.isGiven(leaf);
    }

    List<Node> rowsRead() {
      return leaves.stream().filter(it -> !takesFromPort(it)).toList();
    }

    List<Node> rowsWritten() {
      return output == null ? results : List.of();
    }
  }

  private final Set<String> steadyInputs;
  private final List<Job> jobs = new ArrayList<>();
  private final List<Node> carried = new ArrayList<>();
  private final boolean[] inRow;
  private final boolean[] steady;

  StepPlan(Graph graph, Set<String> steadyInputs) {
    this.steadyInputs = steadyInputs;
    inRow = new boolean[graph.nodes().size()];
    steady = findSteady(graph, List.of());
    graph.states().forEach(it -> inRow[it.id()] = true);
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Call) {
        List<Node> operands =
            node.operands().stream().map(it -> isNegation(it) ? it.operand(1) : it).toList();
        operands.forEach(this::bringToRow);
        List<Node> results = graph.writtenBy(node);
        jobs.add(new Job(node, operands, results, null, steady[node.id()]));
        results.forEach(result -> inRow[result.id()] = true);
      }
    }
    for (Node carry : graph.carries()) {
      // A state's own row may be overwritten before it is copied, so such a carry takes another.
      Node value = carry.operand(0).isState() ? carry : carry.operand(0);
      bringToRow(value);
      carried.add(value);
    }
    for (Pin pin : graph.outputs()) {
      for (int i = 0; i < pin.count(); i++) {
        addJob(graph.results(pin.name()).get(i), new Output(pin, i));
      }
    }
  }

  private boolean[] findSteady(Graph graph, List<Boolean> arguments) {
    boolean[] found = new boolean[graph.nodes().size()];
    List<Boolean> results = List.of();
    for (Node node : graph.nodes()) {
      Op op = node.op();
      List<Boolean> operands = node.operands().stream().map(it -> found[it.id()]).toList();
      if (op instanceof Op.Call call && operands.contains(true)) {
        boolean[] inner = findSteady(call.unit(), operands);
        results = call.unit().results().stream().map(it -> inner[it.id()]).toList();
      } else if (op instanceof Op.Call call) {
        results = Collections.nCopies(call.unit().results().size(), false);
      }
      if (op instanceof Op.Input input) {
        found[node.id()] = steadyInputs.contains(input.port());
      } else if (op instanceof Op.Parameter parameter) {
        found[node.id()] = arguments.get(parameter.index());
      } else if (op instanceof Op.Result result) {
        found[node.id()] = results.get(result.index());
      } else {
        found[node.id()] = !(op instanceof Op.Column || node.isState() || operands.contains(false));
      }
    }
    return found;
  }

  private void bringToRow(Node value) {
    if (!inRow[value.id()] && !value.isConstant()) {
      addJob(value, null);
      inRow[value.id()] = true;
    }
  }

  private void addJob(Node result, @Nullable Output output) {
    Predicate<Node> isLeaf = it -> inRow[it.id()] || StepPorts.isGiven(it);
    List<Node> leaves = cone(result, isLeaf).stream().filter(isLeaf).toList();
    jobs.add(new Job(null, leaves, List.of(result), output, output == null && steady[result.id()]));
  }

  /** A unit's kernel negates such an argument itself, which spares a conjugate its own pass. */
  static boolean isNegation(Node node) {
    return node.op() == Op.Basic.SUBTRACT && node.operand(0).isZero();
  }

  /** A value, and all that it is worked out from, down to some leaves. */
  static List<Node> cone(Node root, Predicate<Node> isLeaf) {
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (found.add(node) && !isLeaf.test(node)) {
        pending.addAll(node.operands());
      }
    }
    return List.copyOf(found);
  }

  List<Job> jobs() {
    return jobs;
  }

  /** For each state, the row that holds its next value. */
  List<Node> carried() {
    return carried;
  }
}
