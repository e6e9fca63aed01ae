package turbofix.internal.model.sync;

import org.jspecify.annotations.Nullable;
import turbofix.internal.model.DesignException;

/**
 * The true channel: {@code r = gain e^(j 2 pi (phase + frequency t)) (x(t - timing) + n)}. It stays
 * the same through a burst, so the phase runs on from frame to frame.
 *
 * @param phaseDegrees at the first symbol of a burst
 * @param frequency in turns a symbol
 * @param timing in symbols
 * @param pulse null for one sample a symbol, as behind a matched filter with the right timing
 */
public record Offsets(
    double phaseDegrees, double frequency, double gain, double timing, @Nullable Pulse pulse) {
  /** The gain is this far from 1 at most: what an automatic gain control leaves. */
  static final double GAIN_RANGE = 2;

  static final double LARGEST_TIMING = 0.5;

  public Offsets {
    require("phase", Math.abs(phaseDegrees) <= 180, "-180 to 180 degrees");
    require("frequency", Math.abs(frequency) <= 0.25, "-0.25 to 0.25 turns a symbol");
    require("gain", gain >= 1 / GAIN_RANGE && gain <= GAIN_RANGE, "0.5 to 2");
    require("timing", Math.abs(timing) <= LARGEST_TIMING, "-0.5 to 0.5 symbols");
  }

  private static void require(String key, boolean holds, String range) {
    if (!holds) {
      throw new DesignException("sync." + key, "sync.%s must be from %s".formatted(key, range));
    }
  }

  /** A parameter's value in the frame that starts so many symbols into a burst. */
  double at(Parameter parameter, long symbol) {
    return switch (parameter) {
      case PHASE -> Math.IEEEremainder(phaseDegrees / 360 + frequency * (double) symbol, 1);
      case FREQUENCY -> frequency;
      case GAIN -> gain;
      case TIMING -> timing;
    };
  }
}
