package turbofix.internal.model.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.model.Seeds;

/** The sampling detectors against a sum over every sequence, with no Kalman filter. */
class BlindDetectorTest {
  private static final ArFading FADING = ArFading.of(0.05);
  private static final double[][] ROWS = {{0.9}, {0.4, 1}};
  private static final double NOISE = 0.3;
  private static final int BITS = 6;
  private static final int SAMPLES = BITS + 2;

  /** Given the bits, all samples are jointly normal. */
  private static double likelihood(int word, double[] samples) {
    double[] correlation = {1, FADING.lagOne(), 0, 0};
    for (int lag = 2; lag < correlation.length; lag++) {
      correlation[lag] =
          FADING.first() * correlation[lag - 1] + FADING.second() * correlation[lag - 2];
    }
    int[] symbols = new int[SAMPLES];
    Arrays.setAll(symbols, at -> at < 2 ? 1 : symbols[at - 2] * (1 - 2 * (word >> (at - 2) & 1)));
    DMatrixRMaj covariance = CommonOps_DDRM.identity(SAMPLES);
    CommonOps_DDRM.scale(NOISE, covariance);
    for (int i = 0; i < SAMPLES; i++) {
      for (int j = 0; j < SAMPLES; j++) {
        for (int user = 0; user <= Math.min(i % 2, j % 2); user++) {
          double share =
              ROWS[i % 2][user]
                  * ROWS[j % 2][user]
                  * symbols[i / 2 * 2 + user]
                  * symbols[j / 2 * 2 + user];
          covariance.add(i, j, share * correlation[Math.abs(i / 2 - j / 2)]);
        }
      }
    }
    DMatrixRMaj parts = new DMatrixRMaj(SAMPLES, 2, true, samples);
    DMatrixRMaj solved = parts.createLike();
    CommonOps_DDRM.solve(covariance, parts, solved);
    return Math.exp(
            -IntStream.range(0, samples.length)
                .mapToDouble(it -> samples[it] * solved.data[it])
                .sum())
        / CommonOps_DDRM.det(covariance);
  }

  /** The mean, over frames and bits, of the error in a bit's posterior probability. */
  private static double error(BlindDetector.Kind kind, int count) {
    SplittableRandom random = new SplittableRandom(1);
    double sum = 0;
    for (int frame = 0; frame < 20; frame++) {
      double[] samples = random.doubles(2 * SAMPLES, -1, 1).toArray();
      double[] priors = random.doubles(BITS, -1, 1).toArray();
      double[][] mass = new double[BITS][2];
      for (int word = 0; word < 1 << BITS; word++) {
        double chance = likelihood(word, samples);
        for (int bit = 0; bit < BITS; bit++) {
          chance *= Math.exp(-(word >> bit & 1) * priors[bit]);
        }
        for (int bit = 0; bit < BITS; bit++) {
          mass[bit][word >> bit & 1] += chance;
        }
      }
      double[] llrs = new double[BITS];
      new BlindDetector(kind, count, 3)
          .detect(FADING, ROWS, NOISE, samples, priors, Seeds.generator(frame), llrs);
      for (int bit = 0; bit < BITS; bit++) {
        sum +=
            Math.abs(
                1 / (1 + Math.exp(llrs[bit] + priors[bit]))
                    - mass[bit][1] / (mass[bit][0] + mass[bit][1]));
      }
    }
    return sum / 20 / BITS;
  }

  /** A share of n independent draws has a standard error of at most 0.5 over the root of n. */
  @ParameterizedTest
  @ValueSource(ints = {10, 100, 1000, 10_000})
  void particlesApproachThePosteriors(int count) {
    assertThat(error(BlindDetector.Kind.PARTICLE_FILTER, count)).isLessThan(0.5 / Math.sqrt(count));
  }

  /** It then keeps every sequence, and only the one extra hypothesis in an LLR is left over. */
  @Test
  void enoughSurvivorsAreExact() {
    assertThat(error(BlindDetector.Kind.STOCHASTIC_M, 10_000)).isLessThan(1e-4);
  }

  @Test
  void theFadingHasClarkesFirstTwoLags() {
    assertThat(FADING.lagOne()).isCloseTo(0.9754778, within(1e-7));
    assertThat(FADING.first() * FADING.lagOne() + FADING.second())
        .isCloseTo(0.9037126, within(1e-7));
  }

  @Property(tries = 20, seed = "1")
  void thinningKeepsEachWeightsMean(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int most) {
    UniformRandomProvider random = Seeds.generator(seed);
    double[] weights = random.doubles(8, -4, 0).toArray();
    Resampling.normalize(weights);
    double[] means = new double[8];
    for (int trial = 0; trial < 4000; trial++) {
      double[] kept = weights.clone();
      Resampling.thin(kept, most, random);
      assertThat(Arrays.stream(kept).filter(it -> it > 0).count()).isEqualTo(most);
      Arrays.setAll(means, at -> means[at] + kept[at] / 4000);
    }
    assertThat(means).containsExactly(weights, within(4 * 0.5 / most / Math.sqrt(4000)));
  }
}
