package turbofix.internal.model.decoder;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;

/**
 * A user's choices for the bit-true decoders of a design.
 *
 * @param llr code-bit inputs, from the quantiser or the detector
 * @param scale multiplies extrinsic outputs; a multiple of 1/256
 * @param window steps per sliding window; 0 for the whole frame
 * @param training steps of each training run, at most {@code window}
 * @param engines how many SISO engines may share a frame's data steps
 * @param segment the fewest steps that an engine takes, where several run; 0 for no such limit
 */
public record DecoderSettings(
    Format llr,
    Format extrinsic,
    Format posterior,
    FormatChoice branch,
    FormatChoice metric,
    MaxStar maxStar,
    double scale,
    Normalization normalization,
    int window,
    WindowStart windowStart,
    int training,
    int engines,
    int segment) {
  static final int SCALE_STEPS = 256;

  /** Every size of LTE's is a multiple of this. */
  private static final int EVEN_ENGINES = 8;

  public DecoderSettings {
    double steps = scale * SCALE_STEPS;
    if (!(steps >= 1 && scale <= 1)) {
      throw new DesignException("decoder.scale", "the scale must be from 1/256 to 1, not " + scale);
    }
    if (steps != Math.rint(steps)) {
      throw new DesignException(
          "decoder.scale",
          "hardware scales by a multiple of 1/256, and %s is none; try %s or %s"
              .formatted(scale, Math.floor(scale * 16) / 16, Math.ceil(scale * 16) / 16));
    }
    DesignException.requireRange("decoder.window", window, 0, 1 << 20);
    if (window > 0 && windowStart == WindowStart.TRAINING) {
      DesignException.requireRange("decoder.training", training, 0, window);
    } else {
      training = 0;
    }
    DesignException.requireRange("decoder.segment", segment, 0, 1 << 20);
    if (!List.of(1, 2, 4, 8, 16, 32).contains(engines)) {
      throw new DesignException(
          "decoder.engines", "decoder.engines must be 1, 2, 4, 8, 16 or 32, not " + engines);
    }
  }

  /** What a frame's bits must be a multiple of. */
  public int frameMultiple() {
    return segment > 0 ? 1 : Math.min(engines, EVEN_ENGINES);
  }

  /** Whether some frames run on fewer engines than there are. */
  public boolean enginesVary() {
    return frameMultiple() < engines;
  }

  /** The most engines, by halves, that get equal shares of at least a {@code segment}. */
  public int enginesFor(int dataBits) {
    return Math.min(
        Math.min(engines, Integer.lowestOneBit(dataBits)),
        Integer.highestOneBit(Math.max(1, dataBits / Math.max(1, segment))));
  }

  /** The same for one engine that takes the whole frame. */
  public DecoderSettings unsplit() {
    return new DecoderSettings(
        llr,
        extrinsic,
        posterior,
        branch,
        metric,
        maxStar,
        scale,
        normalization,
        window,
        windowStart,
        training,
        1,
        0);
  }

  public Format format(DecoderOutput output) {
    return output.isExtrinsic() ? extrinsic : posterior;
  }
}
