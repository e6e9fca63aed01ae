package turbofix.internal.model.isi;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tanh;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;

/** The mean of a bit that is sent as +1 or -1, from its LLR: tanh(L/2). */
public record SoftBits(Tanh table) {
  /** Beyond this, the mean is 1 in double precision. */
  private static final double CERTAIN = 40;

  /** For LLRs with so many fraction bits, and means in the format of a setting. */
  public static SoftBits of(String setting, int llrFraction, Format mean) {
    return new SoftBits(
        DesignException.about(
            setting, "for " + setting + " = " + mean, () -> new Tanh(llrFraction + 1, mean)));
  }

  public Node mean(Graph graph, Node llr, SignalSpec into) {
    if (graph.isFloat()) {
      Node odds = llr.limit(CERTAIN).exp();
      return odds.plus(-1).over(odds.plus(1));
    }
    return llr.scaled(-1).tanh(table, into);
  }
}
