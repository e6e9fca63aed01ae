package turbofix.internal.model.wnra;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;

/**
 * The bit-true block that turns a group's u and P into a code symbol's log-likelihoods. The
 * detector before it and the decoder after it decide all its formats.
 */
public record LikelihoodSpec(GaloisField field, Format statistic, Format precision, Format llr)
    implements BlockSpec {
  public static final String BLOCK = "likelihood";

  /** Sums are exact, with this many fraction bits. */
  public int sumFraction() {
    return Math.max(statistic.fraction(), precision.fraction());
  }

  @Override
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("statistic", statistic);
    signals.put("precision", precision);
    signals.put("llr", llr);
    return signals;
  }

  @Override
  public List<SignalSpec> probedSignals() {
    Layout elements = Layout.numbered(Layout.Order.FORWARD, "element", field.size());
    return List.of(
        SignalSpec.output("llr", "a log-likelihood, less the largest", llr, elements)
            .setBy("decoder.llr")
            .within(Double.NEGATIVE_INFINITY, 0, sumFraction() - 1));
  }

  @Override
  public long memoryBits() {
    return 0;
  }
}
