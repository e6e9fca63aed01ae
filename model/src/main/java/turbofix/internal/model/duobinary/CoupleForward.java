package turbofix.internal.model.duobinary;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** The forward recursion of a duo-binary decoder. */
public final class CoupleForward extends CoupleRecursion {
  static final String BLOCK = "couple_forward";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(new FormatSetting("alpha", "Forward state metrics, less the largest.")),
          CoupleSettings.EXAMPLE);
    }
  }

  private final int couples;
  private final LogSums.Sizing sizing;

  CoupleForward(CoupleCode code, int couples, CoupleSettings settings, CoupleMetrics metrics) {
    super(BLOCK, code, settings, metrics, 3);
    this.couples = couples;
    Format alpha = declarePath("alpha");
    table.output("alpha", "the state metrics ahead of the step", alpha, BLOCK + ".alpha", states);
    sizing = sizing("alpha", alpha);
  }

  /** Only {@link LogSums} has arithmetic of its own, and that has both forms. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> branches = branches(values(graph), parities(graph));
    List<Node> before = graph.state(signal("path"));
    carry(graph, new LogSums(graph, sizing, true).combine(trellis.forward(), before, branches));
    before.forEach(it -> graph.write(signal("alpha"), it));
  }

  @Override
  public long memoryBits() {
    return (long) couples * trellis.states() * signal("alpha").format().width();
  }

  @Override
  public List<String> description() {
    return List.of(
        "the forward recursion of a duo-binary decoder with %s states".formatted(trellis.states()),
        "A branch weighs its couple's `metric`, less the `parities` of its ones. A state has its first cell in",
        "bit 0. `alpha` is of the states before a step, and is 0 in a frame's first step.");
  }
}
