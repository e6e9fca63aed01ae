package turbofix.internal.model.particle;

import java.util.Arrays;

/**
 * One guess at all symbols so far, with the Kalman filter of the gains that follows from it. The
 * state is each user's gain, and then each one's gain a symbol earlier. Its covariance is real.
 */
final class Hypothesis {
  /** By user, the differentially decoded bits, with the newest lowest. */
  final long[] bits;

  private final int[] symbols;
  private final double[] re;
  private final double[] im;
  private final double[][] covariance;

  Hypothesis(int users, ArFading fading) {
    bits = new long[users];
    symbols = new int[users];
    Arrays.fill(symbols, 1);
    re = new double[2 * users];
    im = new double[2 * users];
    covariance = new double[2 * users][2 * users];
    for (int at = 0; at < 2 * users; at++) {
      covariance[at][at] = 1;
      covariance[at][(at + users) % (2 * users)] = fading.lagOne();
    }
  }

  Hypothesis(Hypothesis other) {
    bits = other.bits.clone();
    symbols = other.symbols.clone();
    re = other.re.clone();
    im = other.im.clone();
    covariance = Arrays.stream(other.covariance).map(double[]::clone).toArray(double[][]::new);
  }

  /** Moves on by one symbol. */
  void predict(ArFading fading) {
    int users = bits.length;
    advance(re, fading);
    advance(im, fading);
    for (double[] row : covariance) {
      advance(row, fading);
    }
    for (int user = 0; user < users; user++) {
      double[] now = covariance[user];
      double[] next = covariance[users + user];
      for (int at = 0; at < next.length; at++) {
        next[at] = fading.first() * now[at] + fading.second() * next[at];
      }
      next[user] += fading.innovation();
      covariance[user] = next;
      covariance[users + user] = now;
    }
  }

  private static void advance(double[] state, ArFading fading) {
    int users = state.length / 2;
    for (int user = 0; user < users; user++) {
      double now = state[user];
      state[user] = fading.first() * now + fading.second() * state[users + user];
      state[users + user] = now;
    }
  }

  /** What one whitened sample would say, if its user sent a bit. Earlier users are decided. */
  final class Branch {
    private final int user;
    private final int bit;
    private final double[] spread = new double[re.length];
    private final double missedRe;
    private final double missedIm;
    private final double variance;

    /** The row has the weight in this sample of each user, up to its own. */
    Branch(double[] row, int bit, double sampleRe, double sampleIm, double noise) {
      this.bit = bit;
      user = row.length - 1;
      double[] weights = new double[row.length];
      double restRe = sampleRe;
      double restIm = sampleIm;
      for (int j = 0; j <= user; j++) {
        double weight = row[j] * symbols[j] * (j == user ? 1 - 2 * bit : 1);
        weights[j] = weight;
        restRe -= weight * re[j];
        restIm -= weight * im[j];
        double[] own = covariance[j];
        for (int at = 0; at < spread.length; at++) {
          spread[at] += weight * own[at];
        }
      }
      missedRe = restRe;
      missedIm = restIm;
      double doubt = 0;
      for (int j = 0; j <= user; j++) {
        doubt += weights[j] * spread[j];
      }
      variance = noise + Math.max(0, doubt);
    }

    double distance() {
      return missedRe * missedRe + missedIm * missedIm;
    }

    double logLikelihood() {
      return -distance() / variance - StrictMath.log(variance);
    }

    /** Makes it come true, in a hypothesis that equals the one that it came from. */
    Hypothesis takenBy(Hypothesis it) {
      it.bits[user] = it.bits[user] << 1 | bit;
      it.symbols[user] *= 1 - 2 * bit;
      for (int i = 0; i < spread.length; i++) {
        double gain = spread[i] / variance;
        it.re[i] += gain * missedRe;
        it.im[i] += gain * missedIm;
        double[] row = it.covariance[i];
        for (int at = 0; at < row.length; at++) {
          row[at] -= gain * spread[at];
        }
      }
      return it;
    }
  }
}
