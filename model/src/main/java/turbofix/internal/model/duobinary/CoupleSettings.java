package turbofix.internal.model.duobinary;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.isi.LogSums;

/**
 * A design's choices for a duo-binary decoder.
 *
 * @param scale multiplies the bit-true extrinsic costs
 * @param training the steps that a recursion runs round the frame before its metrics count
 * @param formats by block
 */
public record CoupleSettings(
    Format llr,
    MaxStar maxStar,
    double scale,
    FloatSettings floats,
    int training,
    Map<String, Map<String, FormatChoice>> formats) {
  /** The blocks that have formats of their own. */
  public static final List<String> BLOCKS = List.of(CoupleForward.BLOCK, CoupleBackward.BLOCK);

  /** A small design with the decoder's blocks. */
  static final String EXAMPLE = "system.receiver=dvb-rcs system.frame=96 duobinary.training=4";

  static final int SCALE_BITS = 8;
  private static final int MAX_TRAINING = 256;

  public CoupleSettings {
    DesignException.requireRange("duobinary.training", training, 0, MAX_TRAINING);
    if (!(scale > 0 && scale <= 1) || Math.scalb(scale, SCALE_BITS) % 1 != 0) {
      throw new DesignException(
          "decoder.scale", "the scale must be a multiple of 1/256, above 0 and at most 1");
    }
  }

  Map<String, FormatChoice> of(String block) {
    return formats.getOrDefault(block, Map.of());
  }

  /** That of the costs which the two codes pass on. */
  Format extrinsic() {
    String setting = CoupleBackward.BLOCK + ".extrinsic";
    FormatChoice choice = of(CoupleBackward.BLOCK).getOrDefault("extrinsic", FormatChoice.AUTO);
    return FormatChoice.requireSaturating(
        setting, choice.resolveUnsigned(setting, llr.width() + 1, llr.fraction()));
  }

  LogSums.Rule sums() {
    return new LogSums.Rule(maxStar, floats.algorithm() == FloatSettings.Algorithm.MAX_LOG_MAP);
  }
}
