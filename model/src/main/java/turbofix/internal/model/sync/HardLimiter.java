package turbofix.internal.model.sync;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;

/** Makes each bit's decision certain, so that the mapper gives a point of the constellation. */
public final class HardLimiter extends SyncStep {
  public static final String BLOCK = "hard_limiter";

  /** Its largest value leaves the other points no weight, in any format and in float. */
  private static final Format CERTAIN = Format.signed(7, 0);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), SyncShape.EXAMPLE + " sync.symbols=hard");
    }
  }

  HardLimiter(SyncShape shape, Format posterior) {
    super(BLOCK, shape, Map.of(), 1);
    List<String> bits = SignalTable.numbered("bit", shape.modulation().bits());
    table.llrInput("posterior", "a bit's LLR", posterior, bits);
    table.output("certain", "its sign, as a certain LLR", CERTAIN, null, bits);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node one = graph.constant(-CERTAIN.max(), 0);
    Node zero = graph.constant(CERTAIN.max(), 0);
    for (Node llr : graph.read(signal("posterior"))) {
      graph.write(signal("certain"), llr.isNegative().select(one, zero));
    }
  }

  /** A sign is the same in either arithmetic. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  public List<String> description() {
    return List.of(
        "the hard limiter",
        "A step is one symbol. `certain` is -63 for a negative `posterior`, and otherwise 63.");
  }
}
