package turbofix.internal.model.decoder;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.ConvolutionalCode;

/**
 * A Viterbi decoder with wrapping path metrics. For its first m steps it takes the branch that
 * comes from the zero state's side, so unreachable states need no starting value.
 *
 * @param traceback every this many steps, the decoder traces twice as far back from the best state
 *     and releases the older half; 0 traces the whole frame once
 */
public record ViterbiSpec(ConvolutionalCode code, int dataBits, Format llr, int traceback)
    implements BlockSpec {
  /** Hard inputs and decisions: +1 for bit 0, -1 for bit 1, and 0 for a punctured bit. */
  public static final Format SIGN = Format.signed(2, 0);

  public ViterbiSpec {
    DesignException.requireRange("viterbi.traceback", traceback, 0, 1 << 20);
    metric(code, llr);
  }

  public int steps() {
    return code.steps(dataBits);
  }

  public Format metric() {
    return metric(code, llr);
  }

  private static Format metric(ConvolutionalCode code, Format llr) {
    int width = new MetricBounds(code.memory(), code.outputs() * llr.magnitude(), 0).moduloWidth();
    return FormatChoice.AUTO
        .resolveSigned("decoder.metric", width, llr.fraction())
        .with(Overflow.WRAP);
  }

  @Override
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("llr", llr);
    signals.put("metric", metric());
    signals.put("decision", SIGN);
    return signals;
  }

  @Override
  public List<SignalSpec> probedSignals() {
    return DecoderSignals.of(this);
  }

  @Override
  public long memoryBits() {
    long depth = traceback == 0 ? steps() : Math.min(steps(), 2 * traceback);
    return code.states() * (depth + metric().width());
  }

  @Override
  public List<List<String>> facts() {
    return code().facts(steps());
  }
}
