package turbofix.internal.model.step;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the nodes that some values depend on, through units too. */
public final class Needs {
  private record Use(Graph unit, Set<Node> results) {}

  private final Map<Use, Set<Node>> ofUnits = new HashMap<>();

  /** A state counts as needed. */
  public Set<Node> of(Graph graph, Collection<Node> wanted) {
    Set<Node> needed = new HashSet<>(wanted);
    needed.addAll(graph.carries());
    for (int id = graph.nodes().size() - 1; id >= 0; id--) {
      Node node = graph.nodes().get(id);
      if (needed.contains(node) && node.op() instanceof Op.Call call) {
        Set<Node> inner = within(graph, node, needed);
        for (int i = 0; i < node.operands().size(); i++) {
          if (inner.contains(call.unit().parameters().get(i))) {
            needed.add(node.operand(i));
          }
        }
      } else if (needed.contains(node)) {
        needed.addAll(node.operands());
      }
    }
    return needed;
  }

  /** The nodes of a call's unit that its needed results depend on. */
  public Set<Node> within(Graph graph, Node call, Set<Node> needed) {
    Graph unit = ((Op.Call) call.op()).unit();
    List<Node> results = graph.writtenBy(call);
    Set<Node> wanted =
        IntStream.range(0, results.size())
            .filter(it -> needed.contains(results.get(it)))
            .mapToObj(unit.results()::get)
            .collect(Collectors.toSet());
    Use use = new Use(unit, wanted);
    if (!ofUnits.containsKey(use)) {
      ofUnits.put(use, of(unit, wanted));
    }
    return Objects.requireNonNull(ofUnits.get(use));
  }
}
