package turbofix.internal.model.modulation;

import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;

/**
 * The formats and tables that lead from points' log-likelihoods to a mean and a variance.
 *
 * @param weight of a point's likelihood beside the likeliest, and of its probability
 * @param weightTable exp(-d), by the stored gap d between the largest metric and a point's
 * @param reciprocalTable from the sum of a part's weights to a weight
 */
public record MomentSpec(
    Format weight,
    Format soft,
    Format variance,
    FunctionTable weightTable,
    Reciprocal reciprocalTable) {
  private static final int MAX_INDEX_BITS = 8;

  /** A weight that is one step off moves a variance by up to four times as much. */
  private static final int GUARD_BITS = 2;

  static MomentSpec of(
      String block, PointSpec points, FormatChoice choice, Format soft, Format variance) {

    String setting = block + ".weight";
    int needed = Math.max(soft.fraction(), variance.fraction()) + GUARD_BITS;
    int fraction = Math.max(1, Math.min(FormatChoice.MAX_FRACTION, needed));
    Format weight =
        FormatChoice.requireSaturating(
            setting, choice.resolveUnsigned(setting, 1 + fraction, fraction));
    FormatChoice.requireOne(setting, weight);
    Format total =
        Format.unsigned(weight.width() + points.modulation().partBits(), weight.fraction());
    Reciprocal reciprocalTable =
        new Reciprocal(total, Math.max(1, Math.min(MAX_INDEX_BITS, weight.fraction())), weight);
    Format metric = points.metric();
    FunctionTable weightTable =
        DesignException.about(
            block + ".metric",
            "for metrics in " + metric.shape(),
            () ->
                FunctionTable.of(
                    gap -> StrictMath.exp(-gap),
                    metric.fraction(),
                    2 * metric.magnitude(),
                    weight));
    return new MomentSpec(weight, soft, variance, weightTable, reciprocalTable);
  }

  void addSignals(Map<String, Format> signals) {
    signals.put("weight", weight);
    signals.put("soft", soft);
    signals.put("variance", variance);
  }
}
