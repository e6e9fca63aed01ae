package turbofix.internal.model.sensing;

import java.util.function.DoubleUnaryOperator;
import turbofix.internal.model.particle.Resampling;

/**
 * Sensors in Rayleigh fading that share slots, at the rate of their sum capacity.
 *
 * @param sensors the mean of their Poisson number
 * @param transmitters how many send in a slot
 * @param bandwidth in Hz
 * @param slot in seconds
 * @param sending a transmitter's power, in watts
 * @param measuring the joules that a sensor spends to learn its gain
 */
public record Network(
    double sensors,
    int transmitters,
    double bandwidth,
    double slot,
    double sending,
    double measuring) {
  private static final double STEP = 0.25;
  private static final double LEAST_LOG = -70;
  private static final double MOST_LOG = 4;

  /** The bits that a time carries at a received SNR. */
  double bits(double seconds, double snr) {
    return bandwidth * seconds * StrictMath.log1p(snr) / Math.log(2);
  }

  /** The energy of a slot in which so many have measured. */
  double joules(double measured) {
    return measured * measuring + transmitters * slot * sending;
  }

  /** The mean bits of a slot whose transmitters are fixed in advance: Zhao's (9). */
  double scheduledBits(double snr) {
    return meanBits(snr, s -> StrictMath.pow(1 + s, -transmitters));
  }

  /**
   * The same where those with the best gains send: (11). The sum of the n best of m gains is that
   * of m independent ones, with the i-th scaled by min(i, n) / i.
   */
  double opportunisticBits(double snr) {
    double[] chances = new double[(int) (sensors + 10 * Math.sqrt(sensors) + 30)];
    for (int count = 1; count < chances.length; count++) {
      chances[count] = chances[count - 1] + StrictMath.log(sensors / count);
    }
    Resampling.normalize(chances);
    return meanBits(
        snr,
        s -> {
          double mean = chances[0];
          double product = 1;
          for (int count = 1; count < chances.length; count++) {
            product /= 1 + s * Math.min(count, transmitters) / count;
            mean += chances[count] * product;
          }
          return mean;
        });
  }

  /**
   * From the mean of exp(-s gain), since ln(1 + x) is the integral of (1 - exp(-s x)) exp(-s) / s.
   */
  private double meanBits(double snr, DoubleUnaryOperator transform) {
    double sum = 0;
    for (double log = LEAST_LOG; log <= MOST_LOG; log += STEP) {
      double s = StrictMath.exp(log);
      sum += StrictMath.exp(-s) * (1 - transform.applyAsDouble(s * snr));
    }
    return bandwidth * slot * sum * STEP / Math.log(2);
  }
}
