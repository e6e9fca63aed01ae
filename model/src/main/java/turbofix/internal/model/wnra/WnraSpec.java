package turbofix.internal.model.wnra;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.FormatChoice;

/**
 * The bit-true sum-product decoder of a WNRA code, with every width and table derived.
 *
 * @param metric of every message inside the decoder
 * @param correction that of max*, by the stored difference of two metrics
 */
public record WnraSpec(
    GaloisField field, int steps, WnraSettings settings, Format metric, FunctionTable correction)
    implements BlockSpec {
  public static final String BLOCK = "decoder";

  /** A message adds up several likelihoods, and a check rounds several corrections. */
  private static final int MORE_INTEGER_BITS = 1;

  private static final int MORE_FRACTION_BITS = 1;

  /** Finer metrics would only lengthen the table that they index. */
  private static final int MAX_AUTO_FRACTION = 10;

  public static WnraSpec of(GaloisField field, int steps, WnraSettings settings) {
    Format llr = settings.llr();
    String setting = BLOCK + ".metric";
    int fraction = Math.min(MAX_AUTO_FRACTION, llr.fraction() + MORE_FRACTION_BITS);
    int width = llr.width() - llr.fraction() + MORE_INTEGER_BITS + fraction;
    Format metric =
        FormatChoice.requireSaturating(
            setting,
            settings
                .metric()
                .resolveSigned(setting, Math.min(FormatChoice.MAX_WIDTH, width), fraction));
    return new WnraSpec(
        field, steps, settings, metric, settings.maxStar().correction(setting, metric));
  }

  /** Q, with {@link WnraSettings#Q_FRACTION} fraction bits. */
  public long storedQ() {
    return (long) Math.scalb(settings.qFactor(), WnraSettings.Q_FRACTION);
  }

  @Override
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("llr", settings.llr());
    signals.put("metric", metric);
    signals.put("extrinsic", settings.extrinsic());
    signals.put("posterior", settings.posterior());
    return signals;
  }

  @Override
  public List<SignalSpec> probedSignals() {
    Format llr = settings.llr();
    double low = llr.toReal(llr.min());
    double high = llr.toReal(llr.max());
    double q = settings.qFactor();
    int qFraction =
        WnraSettings.Q_FRACTION
            - Long.numberOfTrailingZeros(storedQ() | 1 << WnraSettings.Q_FRACTION);
    return List.of(
        SignalSpec.input("llr", "a code symbol's log-likelihoods", llr, elements(Order.FORWARD)),
        inMetric("channel", "the input, as a metric", Order.FORWARD)
            .within(low, high, llr.fraction()),
        message("backward", "what later steps say of a code symbol", Order.BACKWARD),
        message("forward", "what earlier steps say of it", Order.FORWARD),
        message("check", "what the accumulator says of a copy", Order.FORWARD),
        message("repeat", "what the other copies say of it", Order.FORWARD),
        message("new_backward", "the backward message, from the new repeats", Order.BACKWARD),
        message("new_forward", "the forward message, likewise", Order.FORWARD),
        inMetric("scaled", "Q times the channel's metric", Order.FORWARD)
            .within(
                q * metric.toReal(metric.min()),
                q * metric.toReal(metric.max()),
                metric.fraction() + qFraction),
        output("extrinsic", "a code bit's LLR, for the detector", settings.extrinsic()),
        output("posterior", "a data bit's LLR", settings.posterior()));
  }

  private SignalSpec message(String name, String meaning, Order order) {
    return inMetric(name, meaning, order).within(Double.NEGATIVE_INFINITY, 0);
  }

  private SignalSpec inMetric(String name, String meaning, Order order) {
    return SignalSpec.inner(name, meaning, metric, elements(order)).setBy(BLOCK + ".metric");
  }

  private Layout elements(Order order) {
    return Layout.numbered(order, "element", field.size());
  }

  private SignalSpec output(String name, String meaning, Format format) {
    return SignalSpec.output(
            name, meaning, format, Layout.numbered(Order.FORWARD, "bit", field.bits()))
        .setBy(BLOCK + "." + name)
        .unbounded();
  }

  /** One codeword's input, backward messages, and repeats, which its checks replace for a while. */
  @Override
  public long memoryBits() {
    return (long) steps * field.size() * (settings.llr().width() + 2 * metric.width());
  }
}
