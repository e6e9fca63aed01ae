package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Op.Basic;

/**
 * Copies a graph without what its ranges make needless, and without what no output depends on. The
 * copy gives the same outputs, but no longer shows a probe every signal.
 */
public class Rewrite {
  private final Map<Graph, Graph> copies = new HashMap<>();
  private final Predicate<Graph> inlined;

  /** The units that are {@code inlined} become part of their callers. */
  public Rewrite(Predicate<Graph> inlined) {
    this.inlined = inlined;
  }

  public final Graph of(Graph graph) {
    Graph copy = copies.get(graph);
    if (copy == null) {
      copy = graph.emptyCopy();
      List<Node> parameters = new ArrayList<>();
      for (Node old : graph.parameters()) {

        parameters.add(
            copy.parameter(String.valueOf(old.label), old.format, old.range(), old.fraction()));
      }
      Iterator<Node> results = copyInto(copy, graph, parameters).iterator();
      for (String name : graph.resultNames()) {
        for (int i = 0; i < graph.results(name).size(); i++) {
          copy.result(name, results.next());
        }
      }
      copy.dropDead();
      copies.put(graph, copy);
    }
    return copy;
  }

  /** Returns what stands for one node, given what stands for its operands. */
  Node copy(Graph into, Node old, List<Node> operands) {
    Node node = into.like(old, old.op(), operands);
    node.label = old.label;
    node.note = old.note;
    return node;
  }

  /** The same for the results of a call. */
  List<Node> call(Graph into, Node old, Graph unit, List<Node> arguments) {
    return inlined.test(unit)
        ? copyInto(into, unit, arguments)
        : into.callUnchecked(of(unit), arguments, old.note);
  }

  final List<Node> copyInto(Graph into, Graph graph, List<Node> parameters) {
    Node[] now = new Node[graph.nodes().size()];
    List<Node> results = List.of();
    for (Node old : graph.nodes()) {
      if (old.op() instanceof Op.Result result) {
        Range range = old.range();
        boolean fixed = !graph.isFloat() && range.low() == range.high();
        Node value =
            fixed ? into.constant(range.low(), old.fraction()) : results.get(result.index());
        now[old.id] = old.label == null || value.isConstant() ? value : value.named(old.label);
        continue;
      }
      List<Node> operands = old.operands().stream().map(it -> now[it.id]).toList();
      if (old.op() instanceof Op.Call call) {
        results = call(into, old, call.unit(), operands);
      } else if (old.op() instanceof Op.Parameter parameter) {
        now[old.id] = parameters.get(parameter.index());
      } else {
        boolean stays = graph.isFloat() || old.isState() || old.op() instanceof Op.Carry;
        Node plain = stays ? null : needless(into, old, operands);
        now[old.id] = plain == null ? copy(into, old, operands) : plain;
      }
    }
    return graph.results().stream().map(it -> now[it.id]).toList();
  }

  /** Returns what an operation comes to, if it need not be carried out. */
  private static @Nullable Node needless(Graph into, Node old, List<Node> operands) {
    if (old.range().low() == old.range().high()) {
      return into.constant(old.range().low(), old.fraction());
    }
    if (old.op() instanceof Op.Entry entry) {
      Op store = new Op.Store(entry.signal(), old.fraction());
      Node node = into.like(old, store, operands.subList(0, 1));
      node.label = old.label;
      return node;
    }
    if (!(old.op() instanceof Basic basic)) {
      return null;
    }
    Node first = operands.get(0);
    Node last = operands.get(operands.size() - 1);
    Range a = first.range();
    Range b = last.range();
    Range zero = new Range(0, 0);
    Range one = new Range(1, 1);
    return switch (basic) {
      case ADD -> a.equals(zero) ? last : b.equals(zero) ? first : null;
      case SUBTRACT -> b.equals(zero) ? first : null;
      case MULTIPLY -> a.equals(one) ? last : b.equals(one) ? first : null;
      case MAX -> a.low() >= b.high() ? first : b.low() >= a.high() ? last : null;
      case MIN -> a.high() <= b.low() ? first : b.high() <= a.low() ? last : null;
      case ABS -> a.low() >= 0 ? first : null;
      case NEGATIVE -> a.low() >= 0 ? into.constant(0, 0) : null;
      case SELECT -> a.equals(one) ? operands.get(1) : a.equals(zero) ? last : null;
    };
  }
}
