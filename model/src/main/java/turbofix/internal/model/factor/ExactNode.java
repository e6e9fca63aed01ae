package turbofix.internal.model.factor;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** A sample node that sums over every pattern of the bits that reach it. */
public final class ExactNode extends SimpleBlock {
  public static final String BLOCK = "exact_node";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), SymbolNode.EXAMPLE);
    }
  }

  private final Window window;
  private final LogSums.Sizing sizing;

  public ExactNode(Window window, Format metric, Format message, LogSums.Rule rule) {
    super(BLOCK, Map.of(), 2 * window.bits() + 4);
    this.window = window;
    sizing = rule.over(SymbolNode.MESSAGE, metric, message);
    List<String> patterns = SignalTable.numbered("pattern", 1 << window.bits());
    table.input("metric", "a pattern's log-likelihood", metric, patterns);
    table.llrInput(
        "belief", "what the rest of the graph says of a bit", message, window.bitLabels());
    table.llrOutput(
        "message", "what the samples add to that", message, SymbolNode.MESSAGE, window.bitLabels());
  }

  /** Only {@link LogSums} has arithmetic of its own, and that has both forms. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> metrics = graph.read(signal("metric"));
    List<Node> beliefs = graph.read(signal("belief"));
    List<Node> posteriors =
        new LogSums(graph, sizing, false)
            .llrs(LogSums.withPriors(metrics, beliefs), beliefs.size());
    for (int bit = 0; bit < beliefs.size(); bit++) {
      graph.write(signal("message"), posteriors.get(bit).minus(beliefs.get(bit)));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the exact sample node of a graph equaliser, for %s bits".formatted(window.bits()),
        "A pattern weighs its `metric`, less the `belief` of each of its bits that is 1. A bit's `message` is",
        "the max* of the patterns in which it is 0, less that of the others, less its `belief`.");
  }
}
