package turbofix.internal.model.duobinary;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/**
 * The backward recursion of a duo-binary decoder, with its outputs. It gets the steps from the last
 * to the first.
 */
public final class CoupleBackward extends CoupleRecursion {
  static final String BLOCK = "couple_backward";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("beta", "Backward state metrics, less the largest."),
              new FormatSetting(
                  "extrinsic",
                  "What the two codes pass on: how far each of a couple's four values is behind the best. It is unsigned.")),
          CoupleSettings.EXAMPLE);
    }
  }

  private final LogSums.Sizing sizing;

  CoupleBackward(CoupleCode code, CoupleSettings settings, CoupleMetrics metrics, Format alpha) {
    super(BLOCK, code, settings, metrics, 6);
    table.input("alpha", "the forward metrics ahead of the step", alpha, states);
    declarePath("beta");
    sizing = sizing("beta", alpha);
    table.choose("extrinsic", settings.extrinsic());
    table.output(
        "extrinsic",
        "a value's cost: its log-weight from all else, below the best",
        settings.extrinsic(),
        BLOCK + ".extrinsic",
        CoupleMetrics.VALUES);
    // It has all fraction bits, so that no rounding changes a decision.
    Format llr = settings.llr();
    Format posterior = FormatChoice.holding(2 * llr.toReal(llr.magnitude()), sizing.fraction());
    table.llrOutput("posterior", "the posterior LLRs", posterior, null, List.of("A", "B"));
  }

  @Override
  protected void inFloat(Graph graph) {
    record(graph, graph.real(settings.floats().scale()));
  }

  @Override
  protected void bitTrue(Graph graph) {
    long steps = (long) Math.scalb(settings.scale(), CoupleSettings.SCALE_BITS);
    int zeros = Long.numberOfTrailingZeros(steps);
    record(graph, graph.constant(steps >> zeros, CoupleSettings.SCALE_BITS - zeros));
  }

  private void record(Graph graph, Node scale) {
    List<Node> values = values(graph);
    List<Node> parities = parities(graph);
    List<Node> alpha = graph.read(signal("alpha"));
    List<Node> beta = graph.state(signal("path"));
    LogSums sums = new LogSums(graph, sizing, true);
    carry(graph, sums.combine(trellis.backward(), beta, branches(values, parities)));

    List<Node> around = sums.combine(trellis.byLabel(), alpha, beta);
    List<Node> heard =
        Node.each(around.size(), label -> around.get(label).plus(parities.get(paritiesOf(label))));
    List<Node> weights = sums.gather(heard, this::valueOf, CoupleCode.VALUES);
    Node best = Node.tree(weights, Node::max).named("best");
    weights.forEach(
        it -> graph.write(signal("extrinsic"), best.minus(it).knownAtLeast(0).times(scale)));
    sums.llrs(Node.each(weights.size(), at -> weights.get(at).plus(values.get(at))), 2)
        .forEach(it -> graph.write(signal("posterior"), it));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the backward recursion of a duo-binary decoder with %s states".formatted(trellis.states()),
        "The steps come from the last to the first, and beta is 0 in a frame's first step. A value's weight is",
        "the max* over its branches of `alpha` + beta, less the `parities` of the ones. `extrinsic` is the best",
        "weight less each, times %s. `posterior` is from the weights plus `metric`."
            .formatted(settings.scale()));
  }
}
