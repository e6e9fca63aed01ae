package turbofix.internal.model.bcjr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.SoftBits;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** The last stage of the BCJR equaliser: from both state metrics to LLRs, and to soft symbols. */
public final class BcjrOutput extends SimpleBlock {
  public static final String BLOCK = "bcjr_output";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), PatternMetrics.EXAMPLE);
    }
  }

  /**
   * What an estimator wants to know of BPSK symbols.
   *
   * @param setting the one that gives their format
   * @param pairs with how many earlier symbols it wants the mean product of each
   */
  public record Moments(Format format, String setting, int pairs) {}

  private final IsiTrellis trellis;
  private final LogSums.Sizing sizing;
  private final int pairs;
  private final @Nullable SoftBits means;

  public BcjrOutput(IsiTrellis trellis, Format alpha, Format beta, @Nullable Moments moments) {
    super(BLOCK, Map.of(), 6);
    this.trellis = trellis;

    sizing =
        trellis
            .rule()
            .over(PatternMetrics.BLOCK + ".metric", alpha, beta, trellis.metric(), trellis.prior());
    trellis.declareBranches(table);
    table.input("alpha", "the forward metrics before the step", alpha, trellis.stateLabels());
    table.input("beta", "the backward metrics after it", beta, trellis.stateLabels());
    Window window = trellis.window();
    table.llrOutput(
        "extrinsic", "a posterior LLR, less its prior", window.llr(), window.newBitLabels());
    pairs = moments == null ? 0 : moments.pairs;
    means =
        moments == null ? null : SoftBits.of(moments.setting, sizing.fraction(), moments.format);
    if (moments != null) {
      table.output("soft", "the symbol's mean", moments.format, moments.setting, List.of("symbol"));
      if (pairs > 0) {
        List<String> lags = SignalTable.numbered("lag", pairs + 1).subList(1, pairs + 1);
        table.output(
            "pair", "its mean product with an earlier one", moments.format, moments.setting, lags);
      }
    }
  }

  /** Only {@link LogSums} and {@link SoftBits} have arithmetic of their own, each in both forms. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> metrics = graph.read(signal("metric"));
    List<Node> priors = graph.read(signal("prior"));
    LogSums sums = new LogSums(graph, sizing, false);
    List<Node> around =
        sums.combine(
            trellis.trellis().byLabel(), graph.read(signal("alpha")), graph.read(signal("beta")));
    List<Node> branches = LogSums.withPriors(metrics, priors);
    List<Node> weights = Node.each(branches.size(), at -> around.get(at).plus(branches.get(at)));
    List<Node> posteriors = sums.llrs(weights, priors.size());
    for (int bit = 0; bit < priors.size(); bit++) {
      Node posterior = posteriors.get(bit).named("posterior_" + bit);
      graph.write(signal("extrinsic"), posterior.minus(priors.get(bit)));
    }
    if (means != null) {
      graph.write(signal("soft"), means.mean(graph, posteriors.get(0), signal("soft")));
      for (int lag : IntStream.rangeClosed(1, pairs).toArray()) {
        // The product of two symbols is the symbol of the sum of their bits.
        Node product = sums.llr(weights, pattern -> (pattern ^ pattern >> lag) & 1);
        graph.write(signal("pair"), means.mean(graph, product, signal("pair")));
      }
    }
  }

  @Override
  public List<String> description() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "the output stage of a BCJR equaliser with %s states"
                    .formatted(trellis.trellis().states()),
                "A branch weighs `alpha` + `metric` + `beta`, less the `prior` of each new bit that is 1. `extrinsic` is",
                "the max* of the branches on which a new bit is 0, less that of the others, less the bit's `prior`."));
    if (means != null) {
      lines.add("`soft` is tanh(L/2) of the posterior LLR.");
    }
    if (pairs > 0) {
      lines.add("`pair` is the same for the product of the newest symbol with each earlier one.");
    }
    return lines;
  }
}
