package turbofix.internal.model.wnra;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.MaxStar;

/**
 * A user's choices for the WNRA decoder.
 *
 * @param llr of the code symbols' log-likelihoods
 * @param extrinsic of the code bits' LLRs, for the detector
 * @param posterior of the data bits' LLRs
 * @param qFactor how much of the decoder's input goes back to the detector: 0 for none, 1 for all
 */
public record WnraSettings(
    Format llr,
    Format extrinsic,
    Format posterior,
    FormatChoice metric,
    MaxStar maxStar,
    double qFactor) {
  public static final int Q_FRACTION = 8;

  public WnraSettings {
    FormatChoice.requireSaturating("decoder.llr", llr);
    if (!(qFactor >= 0 && qFactor <= 1 && Math.scalb(qFactor, Q_FRACTION) % 1 == 0)) {
      throw new DesignException(
          "wnra.q_factor", "wnra.q_factor must be a multiple of 1/256 from 0 to 1");
    }
  }
}
