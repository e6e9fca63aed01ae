package turbofix.internal.model.modulation;

import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;

/** The formats and tables that lead from points' log-likelihoods to a mean and a variance. */
public final class MomentSpec {
  private static final int MAX_INDEX_BITS = 8;

  /** A weight that is one step off moves a variance by up to four times as much. */
  private static final int GUARD_BITS = 2;

  private final PointSpec points;
  private final Format weight;
  private final Format total;
  private final Format soft;
  private final Format variance;
  private final FunctionTable weightTable;
  private final Reciprocal reciprocalTable;

  MomentSpec(String block, PointSpec points, FormatChoice choice, Format soft, Format variance) {
    this.points = points;
    this.soft = soft;
    this.variance = variance;
    String setting = block + ".weight";
    int needed = Math.max(soft.fraction(), variance.fraction()) + GUARD_BITS;
    int fraction = Math.max(1, Math.min(FormatChoice.MAX_FRACTION, needed));
    weight =
        FormatChoice.requireSaturating(
            setting, choice.resolveUnsigned(setting, 1 + fraction, fraction));
    FormatChoice.requireOne(setting, weight);
    total = Format.unsigned(weight.width() + points.modulation().partBits(), weight.fraction());
    reciprocalTable =
        new Reciprocal(total, Math.max(1, Math.min(MAX_INDEX_BITS, weight.fraction())), weight);
    Format metric = points.metric();
    try {
      weightTable =
          FunctionTable.of(
              gap -> StrictMath.exp(-gap), metric.fraction(), 2 * metric.magnitude(), weight);
    } catch (IllegalArgumentException e) {
      throw new DesignException(
          block + ".metric", "for metrics in " + metric.shape() + ", " + e.getMessage());
    }
  }

  public PointSpec points() {
    return points;
  }

  /** Of a point's likelihood beside the likeliest, and of its probability. */
  public Format weight() {
    return weight;
  }

  /** Holds the sum of a part's weights exactly. */
  public Format total() {
    return total;
  }

  public Format soft() {
    return soft;
  }

  public Format variance() {
    return variance;
  }

  /** exp(-d), by the stored gap d between the largest metric and a point's. */
  public FunctionTable weightTable() {
    return weightTable;
  }

  /** From a total to a weight. */
  public Reciprocal reciprocalTable() {
    return reciprocalTable;
  }

  void addSignals(Map<String, Format> signals) {
    signals.put("weight", weight);
    signals.put("soft", soft);
    signals.put("variance", variance);
  }
}
