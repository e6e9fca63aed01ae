package turbofix.internal.model.isi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** Reduces groups of a graph's values to one value each, by units that like groups share. */
public final class Reducer {
  /** A larger group is reduced in parts. */
  private static final int MOST_ARGUMENTS = 16;

  private final Graph graph;
  private final String name;
  private final boolean inline;
  private final Function<List<Node>, Node> body;
  private final Map<Integer, List<Range>> rangesBySize = new HashMap<>();

  /** With {@code inline} it makes no units. */
  public Reducer(Graph graph, String name, boolean inline, Function<List<Node>, Node> body) {
    this.graph = graph;
    this.name = name;
    this.inline = inline;
    this.body = body;
  }

  /** All values have one binary point. */
  public List<Node> each(List<List<Node>> groups) {
    if (!inline && groups.stream().anyMatch(it -> it.size() > MOST_ARGUMENTS)) {
      List<List<List<Node>>> parts = groups.stream().map(Reducer::chunks).toList();
      Iterator<Node> reduced = each(parts.stream().flatMap(List::stream).toList()).iterator();
      return each(parts.stream().map(it -> Node.each(it.size(), at -> reduced.next())).toList());
    }
    List<Node> all = groups.stream().flatMap(List::stream).toList();
    Map<Integer, Graph> units = new HashMap<>();
    List<Node> results = new ArrayList<>();
    for (List<Node> group : groups) {
      if (group.size() == 1 || inline) {
        results.add(group.size() == 1 ? group.get(0) : body.apply(group));
      } else {
        results.add(
            graph
                .call(units.computeIfAbsent(group.size(), it -> unit(it, all)), group, null)
                .get(0));
      }
    }
    return results;
  }

  private static List<List<Node>> chunks(List<Node> values) {
    return IntStream.iterate(0, at -> at < values.size(), at -> at + MOST_ARGUMENTS)
        .mapToObj(at -> values.subList(at, Math.min(values.size(), at + MOST_ARGUMENTS)))
        .toList();
  }

  private Graph unit(int size, List<Node> values) {
    Range range = values.stream().map(Node::range).reduce(Range::or).orElseThrow();
    List<Range> known = rangesBySize.computeIfAbsent(size, it -> new ArrayList<>());
    if (!known.contains(range)) {
      known.add(range);
    }
    int variant = known.indexOf(range);
    Format format =
        Format.signed(Math.min(Format.MAX_WIDTH, range.signedBits()), values.get(0).fraction());
    return graph.unit(
        name + "_of_" + size + (variant == 0 ? "" : "_v" + (variant + 1)),
        "the %s of %s values".formatted(name.replace("_star", "*"), size),
        unit ->
            unit.result(
                "joined",
                body.apply(Node.each(size, at -> unit.parameter("value_" + at, format, range)))));
  }
}
