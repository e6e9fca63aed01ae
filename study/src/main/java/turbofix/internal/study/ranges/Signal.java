package turbofix.internal.study.ranges;

import java.util.List;
import java.util.Set;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.ProbedReceiver;

/**
 * A named signal of one block, and how its range is to be read.
 *
 * @param isMessage of a decoder of symbols: stored less its largest value, so that only the
 *     unlikely elements saturate, as they are meant to
 */
record Signal(String block, SignalSpec spec, boolean isMessage) {
  private static final Set<String> LLR_SETTINGS =
      Set.of("decoder.llr", "decoder.extrinsic", "decoder.posterior");
  private static final String METRIC_SETTING = "decoder.metric";

  /** From the input quantiser inward. */
  static List<Signal> of(Design design) {
    return ProbedReceiver.signals(design).entrySet().stream()
        .flatMap(block -> block.getValue().stream().map(it -> of(design, block.getKey(), it)))
        .toList();
  }

  private static Signal of(Design design, String block, SignalSpec spec) {
    boolean ofSymbols = design.link().scheme().symbolBits() > 1;
    return new Signal(block, spec, ofSymbols && METRIC_SETTING.equals(spec.setting()));
  }

  String name() {
    return block + "." + spec.name();
  }

  Format format() {
    return spec.format();
  }

  /** The setting that gives its format; empty if that follows from others. */
  String setting() {
    return spec.setting() == null ? "" : spec.setting();
  }

  /** An LLR grows without limit as a frame is decoded, and is meant to be clipped. */
  boolean isLlr() {
    return LLR_SETTINGS.contains(setting());
  }

  /** Its format is also that of a constellation's points, which are constants and not watched. */
  boolean sharesPoints() {
    return setting().endsWith(".point");
  }

  /** Of a step's state metrics only the differences matter. A lone angle wraps too, and is none. */
  boolean isStateMetric() {
    return setting().equals(METRIC_SETTING) || (spec.modular() && spec.layout().slots().size() > 1);
  }
}
