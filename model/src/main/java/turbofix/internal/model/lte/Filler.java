package turbofix.internal.model.lte;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/** Tells the decoders that a filler bit, or its parity bit, is surely 0. */
public final class Filler extends SimpleBlock {
  public static final String BLOCK = "filler";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), "system.receiver=lte-shared system.frame=8");
    }
  }

  /** Float takes this for certainty. It is far from an underflow of the probabilities. */
  private static final double SURE = 64;

  Filler(Format llr) {
    super(BLOCK, Map.of(), 1);
    List<String> one = List.of("the bit");
    table.llrInput("llr", "the dematcher's LLR, which is 0", llr, one);
    table.llrOutput("known", "the LLR of a known 0", llr, one);
  }

  int knownZero() {
    return (int) signal("known").format().with(Overflow.SATURATE).quantize(SURE);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node sure = graph.constant(knownZero(), signal("known").format().fraction());
    graph.write(signal("known"), graph.read(signal("llr"), 0).plus(sure));
  }

  @Override
  protected void inFloat(Graph graph) {
    graph.write(signal("known"), graph.read(signal("llr"), 0).plus(SURE));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the LLRs of the filler bits",
        "`known` is `llr` plus 64, or plus the format's largest value if that is less.");
  }
}
