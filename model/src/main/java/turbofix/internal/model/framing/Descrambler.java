package turbofix.internal.model.framing;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Rom;
import turbofix.internal.model.step.SimpleBlock;

/** Turns the LLRs of scrambled bits into those of the plain ones. */
public final class Descrambler extends SimpleBlock {
  public static final String BLOCK = "descrambler";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), "system.receiver=lte-control system.frame=8 transport.scrambling=1");
    }
  }

  private final Rom sequence;

  Descrambler(int[] bits, Format llr, String setting) {
    super(BLOCK, Map.of(), 1);
    sequence =
        Rom.marks("inverted", "the scrambling sequence", bits.length, 1, at -> bits[at] == 1);
    List<String> one = List.of("the bit");
    table.llrInput("llr", "the LLR of a sent bit", llr, one);
    table.llrOutput("plain", "that of the code bit", llr, setting, one);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node llr = graph.read(signal("llr"), 0);
    graph.write(signal("plain"), graph.read(sequence).get(0).select(llr.negated(), llr));
  }

  @Override
  protected void inFloat(Graph graph) {
    Node sign = graph.read(sequence).get(0).times(-2).plus(1);
    graph.write(signal("plain"), graph.read(signal("llr"), 0).times(sign));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the descrambler", "`plain` is `llr`, negated where the scrambling sequence is 1.");
  }
}
