package turbofix.internal.model.descriptions;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.kl.TapTracker;
import turbofix.internal.model.particle.Resampling;

/**
 * Yang's sequential Monte-Carlo detector of one OFDM symbol. Tone k carries j^q, where q starts at
 * 0 and grows from tone to tone by the Gray code of two bits.
 */
final class ToneDetector {
  private static final int[] RE = {1, 0, -1, 0};
  private static final int[] IM = {0, 1, 0, -1};

  /** No LLR passes this, so no chance becomes zero. */
  private static final double SURE = 40;

  private final ZMatrixRMaj response;
  private final double noise;

  /** Every symbol has unit size, so all particles have one covariance, and these gains. */
  private final ZMatrixRMaj[] gains;

  private final double[] before;
  private final double[] after;

  /** The receiver takes each tap to have this variance before it has seen a tone. */
  ToneDetector(ZMatrixRMaj response, double variance, double noise) {
    this.response = response;
    this.noise = noise;
    int tones = response.numRows;
    gains = new ZMatrixRMaj[tones];
    before = new double[tones];
    after = new double[tones];
    TapTracker tracker = new TapTracker(Matrices.diagonal(response.numCols, it -> variance), noise);
    for (int tone = 0; tone < tones; tone++) {
      before[tone] = tracker.variance(response, tone);
      gains[tone] = tracker.observe(response, tone);
    }
    Arrays.setAll(after, tone -> tracker.variance(response, tone));
  }

  /** The turn that two bits stand for. */
  static int turn(int first, int second) {
    return 2 * first + (first ^ second);
  }

  /** Writes a complex value times j^q. */
  static void rotate(double re, double im, int q, double[] into, int at) {
    into[at] = re * RE[q & 3] - im * IM[q & 3];
    into[at + 1] = re * IM[q & 3] + im * RE[q & 3];
  }

  /** (15) to (19), and then (26) on the particles' last taps. */
  double[] detect(double[] y, double[] priors, int count, UniformRandomProvider random) {
    int tones = response.numRows;
    double[][] turns = chances(priors);
    double[][] taps = new double[count][2 * response.numCols];
    int[] last = new int[count];
    double[] weights = new double[count];
    Arrays.fill(weights, 1);
    double[] fits = new double[4];
    double[] gain = new double[2];
    for (int tone = 0; tone < tones; tone++) {
      for (int it = 0; it < count; it++) {
        gainAt(taps[it], tone, gain);
        double scale = fit(y, tone, gain, before[tone], fits);
        for (int q = 0; q < 4; q++) {
          fits[q] *= tone == 0 ? 1 - Math.min(q, 1) : turns[tone - 1][(q - last[it]) & 3];
        }
        weights[it] = StrictMath.log(weights[it] * (fits[0] + fits[1] + fits[2] + fits[3])) + scale;
        last[it] = Resampling.draw(fits, 1, random)[0];
        learn(taps[it], y, tone, last[it], gain);
      }
      Resampling.normalize(weights);
      if (Resampling.isDegenerate(weights)) {
        int[] drawn = Resampling.draw(weights, count, random);
        double[][] oldTaps = taps.clone();
        int[] oldLast = last.clone();
        Arrays.setAll(taps, it -> oldTaps[drawn[it]].clone());
        Arrays.setAll(last, it -> oldLast[drawn[it]]);
        Arrays.fill(weights, 1.0 / count);
      }
    }
    double[][] evidence = new double[tones - 1][4];
    for (int it = 0; it < count; it++) {
      double[][] all = fits(y, taps[it], after);
      for (int tone = 1; tone < tones; tone++) {
        addPairs(all[tone - 1], all[tone], weights[it], evidence[tone - 1]);
      }
    }
    return llrs(evidence, priors);
  }

  /** The optimum for known taps: forward and backward along the tones. */
  double[] detectKnowing(double[] y, double[] priors, double[] taps) {
    int tones = response.numRows;
    double[][] turns = chances(priors);
    double[] variances = new double[tones];
    Arrays.fill(variances, noise);
    double[][] forward = fits(y, taps, variances);
    double[][] backward = fits(y, taps, variances);
    forward[0] = new double[] {1, 0, 0, 0};
    for (int tone = 1; tone < tones; tone++) {
      pass(forward[tone - 1], turns[tone - 1], 1, forward[tone]);
      pass(backward[tones - tone], turns[tones - tone - 1], -1, backward[tones - tone - 1]);
    }
    double[][] evidence = new double[tones - 1][4];
    for (int tone = 1; tone < tones; tone++) {
      addPairs(forward[tone - 1], backward[tone], 1, evidence[tone - 1]);
    }
    return llrs(evidence, priors);
  }

  private static void pass(double[] from, double[] turns, int way, double[] into) {
    for (int q = 0; q < 4; q++) {
      double sum = 0;
      for (int turn = 0; turn < 4; turn++) {
        sum += from[(q - way * turn) & 3] * turns[turn];
      }
      into[q] *= sum;
    }
    double total = into[0] + into[1] + into[2] + into[3];
    Arrays.setAll(into, q -> into[q] / total);
  }

  private void gainAt(double[] taps, int tone, double[] gain) {
    double[] w = response.data;
    Arrays.fill(gain, 0);
    for (int at = 0, from = response.getIndex(tone, 0); at < taps.length; at += 2, from += 2) {
      gain[0] += w[from] * taps[at] - w[from + 1] * taps[at + 1];
      gain[1] += w[from] * taps[at + 1] + w[from + 1] * taps[at];
    }
  }

  /** Fills each symbol's likelihood over the largest, and returns the logarithm of that. */
  private static double fit(double[] y, int tone, double[] gain, double variance, double[] fits) {
    double re = 2 * (gain[0] * y[2 * tone] + gain[1] * y[2 * tone + 1]) / variance;
    double im = 2 * (gain[0] * y[2 * tone + 1] - gain[1] * y[2 * tone]) / variance;
    double largest = Math.max(Math.abs(re), Math.abs(im));
    for (int q = 0; q < 4; q++) {
      fits[q] = StrictMath.exp(Math.max(-2 * SURE, re * RE[q] + im * IM[q] - largest));
    }
    return largest - (gain[0] * gain[0] + gain[1] * gain[1]) / variance;
  }

  private double[][] fits(double[] y, double[] taps, double[] variances) {
    double[][] all = new double[variances.length][4];
    double[] gain = new double[2];
    for (int tone = 0; tone < all.length; tone++) {
      gainAt(taps, tone, gain);
      fit(y, tone, gain, variances[tone], all[tone]);
    }
    return all;
  }

  private void learn(double[] taps, double[] y, int tone, int q, double[] gain) {
    double[] seen = new double[2];
    rotate(y[2 * tone], y[2 * tone + 1], -q, seen, 0);
    double re = seen[0] - gain[0];
    double im = seen[1] - gain[1];
    double[] k = gains[tone].data;
    for (int at = 0; at < taps.length; at += 2) {
      taps[at] += k[at] * re - k[at + 1] * im;
      taps[at + 1] += k[at] * im + k[at + 1] * re;
    }
  }

  /** Adds what two neighbours' symbols say of each turn between them, at a total of one weight. */
  private static void addPairs(double[] earlier, double[] later, double weight, double[] byTurn) {
    double total =
        (earlier[0] + earlier[1] + earlier[2] + earlier[3])
            * (later[0] + later[1] + later[2] + later[3]);
    for (int pair = 0; pair < 16; pair++) {
      byTurn[(pair - pair / 4) & 3] += weight / total * earlier[pair / 4] * later[pair & 3];
    }
  }

  private static double chance(double llr, int bit) {
    return 1 / (1 + StrictMath.exp((2 * bit - 1) * Math.max(-SURE, Math.min(SURE, llr))));
  }

  private static double[][] chances(double[] priors) {
    double[][] turns = new double[priors.length / 2][4];
    for (int at = 0; at < 4 * turns.length; at++) {
      turns[at / 4][turn(at & 1, at >> 1 & 1)] =
          chance(priors[at / 4 * 2], at & 1) * chance(priors[at / 4 * 2 + 1], at >> 1 & 1);
    }
    return turns;
  }

  private static double[] llrs(double[][] evidence, double[] priors) {
    double[] llrs = new double[priors.length];
    for (int at = 0; at < llrs.length; at++) {
      double[] sides = new double[2];
      for (int both = 0; both < 4; both++) {
        int own = both & 1;
        int other = both >> 1;
        sides[own] +=
            evidence[at / 2][at % 2 == 0 ? turn(own, other) : turn(other, own)]
                * chance(priors[at ^ 1], other);
      }
      llrs[at] = Math.max(-SURE, Math.min(SURE, StrictMath.log(sides[0] / sides[1])));
    }
    return llrs;
  }
}
