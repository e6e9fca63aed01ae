package turbofix.internal.model.particle;

import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GaussianNoise;

/**
 * Rayleigh fading of unit power as {@code a[n] = first a[n-1] + second a[n-2] + v[n]}, fitted to
 * Clarke's correlation at the first two lags.
 *
 * @param lagOne the correlation of neighbours
 * @param innovation the variance of v
 */
public record ArFading(double lagOne, double first, double second, double innovation) {
  private static final int NODES = 16;

  public static ArFading of(double doppler) {
    if (!(doppler >= 0.001 && doppler <= 0.25)) {
      throw new DesignException("particle.doppler", "particle.doppler must be from 0.001 to 0.25");
    }
    double one = bessel(2 * Math.PI * doppler);
    double two = bessel(4 * Math.PI * doppler);
    double second = (two - one * one) / (1 - one * one);
    double first = one * (1 - second);
    return new ArFading(one, first, second, 1 - first * one - second * two);
  }

  /** J0, by the midpoint rule on Bessel's integral. */
  private static double bessel(double x) {
    return IntStream.range(0, NODES)
            .mapToDouble(it -> StrictMath.cos(x * StrictMath.cos(Math.PI * (it + 0.5) / NODES)))
            .sum()
        / NODES;
  }

  /** Fills complex gains by time, then by user. */
  void draw(GaussianNoise random, int users, double[] gains) {
    int step = 2 * users;
    for (int at = 0; at < gains.length; at++) {
      double fresh = Math.sqrt(0.5) * random.next();
      if (at < 2 * step) {
        gains[at] =
            at < step ? fresh : lagOne * gains[at - step] + Math.sqrt(1 - lagOne * lagOne) * fresh;
      } else {
        gains[at] =
            first * gains[at - step]
                + second * gains[at - 2 * step]
                + Math.sqrt(innovation) * fresh;
      }
    }
  }
}
