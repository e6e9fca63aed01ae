package turbofix.internal.model.blind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/**
 * Estimates the noise by what the new taps leave unexplained. That includes their own error, so the
 * equaliser trusts a poor estimate less. Its last word holds the estimate for the frame.
 */
public final class NoiseMeter extends SimpleBlock {
  public static final String BLOCK = "noise_meter";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("residual", "A sample less what the taps make of the symbols."),
              new FormatSetting("sum", "The residuals' energy so far.")),
          Estimation.EXAMPLE + "extended-window");
    }
  }

  /** What stands for the symbols. */
  public enum Symbols {
    /** The signs of their means. A mean of 0, as outside the frame, stays 0. */
    HARD,
    SOFT
  }

  private final Estimation estimation;
  private final Symbols symbols;

  public NoiseMeter(
      Estimation estimation, Symbols symbols, Format soft, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 6);
    this.estimation = estimation;
    this.symbols = symbols;
    Window window = estimation.window();
    estimation.declareSample(table);
    table.input("soft", "the symbols' means", soft, estimation.lagLabels());
    table.input("taps", "the estimate of h", estimation.tap(), estimation.tapLabels());
    if (estimation.reach() > 0) {
      table.input("delay", "the lag of the first tap", estimation.delay(), List.of("delay"));
    }
    table.choose(
        "residual", Window.signed(window.peakSample(), estimation.sample().fraction() + 1));
    table.inner("residual", "r less the taps times the symbols", "residual", List.of("residual"));
    table.choose("sum", estimation.sum(window.noiseFraction() + 5));
    table.inner("energy", "the sum of the residuals' squares", "sum", List.of("energy"));
    estimation.declareNoise(table);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node energy = energy(graph, residual(graph).store(signal("residual")));
    graph.write(signal("noise"), estimation.mean(graph, energy, 2));
  }

  @Override
  protected void inFloat(Graph graph) {
    Node variance = energy(graph, residual(graph)).times(1.0 / estimation.window().steps());
    graph.write(signal("noise"), variance.times(2));
  }

  private Node residual(Graph graph) {
    Node sample = graph.read(signal("sample"), 0);
    List<Node> means = graph.read(signal("soft"));
    List<Node> taps = graph.read(signal("taps"));
    List<Node> met =
        estimation.reach() == 0
            ? means
            : estimation.fromDelay(graph, means, graph.read(signal("delay"), 0));
    Node zero = graph.constant(0, 0);
    List<Node> echoes = new ArrayList<>();
    for (int at = 0; at < taps.size(); at++) {
      Node tap = taps.get(at);
      Node mean = met.get(at);
      echoes.add(
          symbols == Symbols.SOFT
              ? tap.times(mean)
              : mean.isNegative()
                  .select(tap.negated(), mean.negated().isNegative().select(tap, zero)));
    }
    return sample.minus(Node.sum(echoes));
  }

  private Node energy(Graph graph, Node residual) {
    Node before = graph.state(signal("energy")).get(0);
    return graph.carry(signal("energy"), List.of(before.plus(residual.times(residual)))).get(0);
  }

  @Override
  public List<String> description() {
    return List.of(
        "the noise estimate of a blind equaliser",
        "The residual is `sample` less the sum of `taps` times %s`soft`%s."
            .formatted(
                symbols == Symbols.HARD ? "the signs of " : "",
                estimation.reach() > 0 ? ", from the lag `delay` on" : ""),
        "`noise` is N0: twice the sum of its squares so far, over the frame's %s samples. "
            .formatted(estimation.window().steps()));
  }
}
