package turbofix.internal.model.factor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/**
 * The node of the bits that are sent at one time. It tells each sample node what the prior and all
 * other sample nodes say of them.
 */
public final class SymbolNode extends SimpleBlock {
  public static final String BLOCK = "symbol_node";

  /** The setting of the format of all messages. */
  static final String MESSAGE = BLOCK + ".message";

  /** The smallest design with a graph. */
  static final String EXAMPLE =
      PatternMetrics.EXAMPLE + " channel.modulation=qpsk equalizer.type=graph";

  private static final int MESSAGE_RANGE = 2;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(new FormatSetting("message", "The LLRs along the graph's edges, both ways.")),
          EXAMPLE);
    }
  }

  private final Window window;

  /**
   * Takes the format of the decoders' LLRs.
   *
   * @param overconfident whether sample nodes can be sure and wrong. Then only its size lets the
   *     right message outweigh another, so the automatic format clips none.
   */
  public SymbolNode(
      Window window, Format prior, boolean overconfident, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 2);
    this.window = window;
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < window.nodes(); node++) {
      String start = window.nodes() > 1 ? "antenna " + node + ", " : "";
      window.bitLabels().forEach(it -> edges.add(start + it));
    }
    Format usual = window.logarithms(MESSAGE_RANGE);
    double largest =
        Math.max(usual.toReal(usual.max()), overconfident ? 4 / window.leastNoise() : 0);
    Format message = table.choose("message", Window.signed(largest, usual.fraction()));
    table.llrInput("message", "what a sample node says of a bit", message, edges);
    table.llrInput("prior", "the bits' prior LLRs", prior, window.newBitLabels());
    table.llrOutput("belief", "the prior, and all other messages", message, MESSAGE, edges);
    table.llrOutput(
        "extrinsic", "the sum of a bit's messages", window.llr(), window.newBitLabels());
  }

  /** It only adds, so the two forms differ in rounding alone. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> messages = graph.read(signal("message"));
    List<Node> priors = graph.read(signal("prior"));
    int bits = priors.size();
    List<Node> totals =
        Node.each(
            bits,
            bit ->
                Node.sum(Node.each(messages.size() / bits, edge -> messages.get(edge * bits + bit)))
                    .named("total_" + bit));
    List<Node> posteriors =
        Node.each(bits, bit -> totals.get(bit).plus(priors.get(bit)).named("posterior_" + bit));
    for (int at = 0; at < messages.size(); at++) {
      graph.write(signal("belief"), posteriors.get(at % bits).minus(messages.get(at)));
    }
    totals.forEach(it -> graph.write(signal("extrinsic"), it));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the symbol node of a graph equaliser",
        "`message` has an LLR for each edge: by sample node of one time (%s), then path (%s), then bit (%s)."
            .formatted(window.nodes(), window.delays().size(), window.channel().bits()),
        "`extrinsic` is the sum of a bit's messages. An edge's `belief` is that and `prior`, less its own.");
  }
}
