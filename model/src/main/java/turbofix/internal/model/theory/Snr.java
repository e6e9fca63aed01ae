package turbofix.internal.model.theory;

import java.util.function.DoubleUnaryOperator;

/**
 * The law of a symbol's energy over N0 at the receiver, by its moment-generating function. Error
 * rates then follow from Craig's form of the Gaussian tail, as one integral over an angle.
 *
 * @param transform gives the mean of {@code exp(-s snr)} for any s from 0 up
 */
public record Snr(DoubleUnaryOperator transform) {
  private static final double STEP = 1.0 / 32;
  private static final int STEPS_EACH_SIDE = 104;

  /** With no fading. */
  public static Snr steady(double ratio) {
    return new Snr(s -> StrictMath.exp(-s * ratio));
  }

  /** In Nakagami fading, which is Rayleigh's where m is 1. */
  public static Snr nakagami(double mean, double m) {
    return new Snr(s -> StrictMath.pow(1 + s * mean / m, -m));
  }

  /** After maximal-ratio combining with an independent branch. */
  public Snr plus(Snr other) {
    return new Snr(s -> transform.applyAsDouble(s) * other.transform.applyAsDouble(s));
  }

  /** The chance that noise carries a unit-energy symbol over a straight line at this distance. */
  public double crossing(double distance) {
    return 2 * sector(distance, 0, Math.PI / 2);
  }

  /** The same for two such lines at once, or in two uses of one gain. */
  public double crossingTwice(double distance) {
    return 2 * sector(distance, 0, Math.PI / 4);
  }

  /** The chance that noise turns a unit symbol by more than an angle below pi, to one side. */
  public double turning(double angle) {
    double distance = StrictMath.sin(angle);
    return sector(distance, 0, Math.PI / 2) + sector(distance, Math.PI / 2, Math.PI - angle);
  }

  /** By the tanh-sinh rule, which is not troubled by what the integrand does at its ends. */
  private double sector(double distance, double from, double to) {
    double sum = 0;
    for (int i = -STEPS_EACH_SIDE; i <= STEPS_EACH_SIDE; i++) {
      double share = 1 / (1 + StrictMath.exp(-Math.PI * StrictMath.sinh(i * STEP)));
      double reach = distance / StrictMath.sin(from + (to - from) * share);
      double weight = StrictMath.cosh(i * STEP) * share * (1 - share);
      sum += weight * transform.applyAsDouble(reach * reach);
    }
    return sum * STEP * (to - from) / 2;
  }
}
