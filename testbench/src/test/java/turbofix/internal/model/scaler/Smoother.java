package turbofix.internal.model.scaler;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.StepBlock;

/**
 * Adds to each LLR a sixteenth of three leaky sums of earlier ones, so it has state of each sort.
 */
public final class Smoother extends SimpleBlock {
  private static final int SUMS = 3;

  /** Its loops pass through a unit if the format of {@code sum} has an odd width. */
  public static final class Kind extends BlockKind.OnLlrs {
    public Kind() {
      super("smoother", List.of(new FormatSetting("sum", "A leaky sum of earlier LLRs.")));
    }

    @Override
    public StepBlock create(Format llr, Map<String, FormatChoice> choices) {
      return new Smoother(llr, choices);
    }
  }

  private final Format sum;

  private Smoother(Format llr, Map<String, FormatChoice> choices) {
    super("smoother", choices, 4);
    sum = table.choose("sum", Format.signed(llr.width() + 5, llr.fraction() + 3));
    table.llrInput("llr", "L", llr, List.of("the bit"));
    table.inner("line", "the last LLRs", "sum", SignalTable.numbered("delay", SUMS));
    table.inner(
        "leaked", "5/8 of a sum, and an earlier LLR", "sum", SignalTable.numbered("sum", SUMS));
    table.inner("sum", "the same, for the next step", "sum", SignalTable.numbered("sum", SUMS));
    table.llrOutput("smooth", "L and the sums", llr, List.of("the bit"));
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node llr = graph.read(signal("llr"), 0);
    List<Node> line = graph.state(signal("line"));
    List<Node> sums = graph.state(signal("sum"));
    graph.carry(signal("line"), Node.each(SUMS, i -> i == 0 ? llr : line.get(i - 1)));
    List<Node> next =
        Node.each(
            SUMS,
            i ->
                sum.width() % 2 == 0
                    ? leak(graph, sums.get(i), line.get(i))
                    : graph.call(unit(graph), List.of(sums.get(i), line.get(i)), null).get(0));
    graph.write(signal("smooth"), llr.plus(Node.sum(graph.carry(signal("sum"), next)).scaled(-4)));
  }

  private Graph unit(Graph graph) {
    return graph.unit(
        "leak",
        "5/8 of a sum, and an LLR",
        it -> it.result("next", leak(it, it.parameter("old", sum), it.parameter("added", sum))));
  }

  private Node leak(Graph graph, Node old, Node added) {
    return old.times(graph.constant(5, 3)).plus(added).store(signal("leaked"));
  }

  @Override
  protected void inFloat(Graph graph) {
    Node llr = graph.read(signal("llr"), 0);
    List<Node> line = graph.state(signal("line"));
    List<Node> sums = graph.state(signal("sum"));
    graph.carry(signal("line"), Node.each(SUMS, i -> i == 0 ? llr : line.get(i - 1)));
    List<Node> next = Node.each(SUMS, i -> sums.get(i).times(0.625).plus(line.get(i)));
    graph.write(
        signal("smooth"), llr.plus(Node.sum(graph.carry(signal("sum"), next)).times(1.0 / 16)));
  }

  @Override
  public List<String> description() {
    return List.of("the LLR smoother", "`smooth` is `llr` and a sixteenth of three leaky sums.");
  }
}
