package turbofix.internal.model.adaptive;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/** Turns a filter's output into an LLR. Each step brings its slope, so it serves all users. */
public final class Weighting extends SimpleBlock {
  public static final String BLOCK = "weighting";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("estimate", "An adaptive filter's output, y."),
              new FormatSetting("slope", "The factor from y to its LLR.")),
          AsyncMedium.EXAMPLE);
    }
  }

  Weighting(Map<String, FormatChoice> choices, Format llr) {
    super(BLOCK, choices, 2);
    List<String> one = List.of("the symbol");
    table.input("estimate", "y", table.choose("estimate", Format.signed(12, 8)), one);
    table.input("slope", "its user's slope", table.choose("slope", Format.signed(13, 5)), one);
    table.llrOutput("extrinsic", "slope times y", llr, one);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node y = graph.read(signal("estimate"), 0);
    graph.write(signal("extrinsic"), y.times(graph.read(signal("slope"), 0)));
  }

  /** An exact product is all there is to it. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  public List<String> description() {
    return List.of(
        "the weighting of a filter's outputs", "`extrinsic` is `estimate` times `slope`.");
  }
}
