package turbofix.internal.study.exit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InformationTest {
  private static final int SAMPLES = 400_000;

  /** Four standard errors: no sample's information has a deviation above 0.85 bits. */
  private static final double NOISE = 4 * 0.85 / Math.sqrt(SAMPLES);

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 2, 3, 5, 8})
  void jEqualsTheIntegralThatDefinesMutualInformation(double sigma) {
    assertThat(GaussianLlr.information(sigma)).isCloseTo(integral(sigma), within(1e-9));
    assertThat(GaussianLlr.sigma(integral(sigma))).isCloseTo(sigma, within(1e-5));
  }

  @Test
  void jIsOneHalfAtTheCapacityLimitOfRateOneHalf() {
    double sigma = Math.sqrt(8 * 0.5 * Math.pow(10, 0.187 / 10));
    assertThat(GaussianLlr.information(sigma)).isCloseTo(0.5, within(1e-4));
    assertThat(GaussianLlr.sigma(0)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1, 2, 4, 8})
  void bothEstimatesAreRightForTrueLlrs(double sigma) {
    Information information = measure(sigma, llr -> llr);
    double expected = sigma == 0 ? 0 : integral(sigma);
    assertThat(information.histogram()).isCloseTo(expected, within(NOISE));
    assertThat(information.timeAverage()).isCloseTo(expected, within(NOISE));
    // On the same samples most of the noise cancels, which leaves the histogram's own bias.
    assertThat(information.histogram()).isCloseTo(information.timeAverage(), within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 4, 100})
  void onlyTheHistogramIgnoresAWrongScale(double scale) {
    Information information = measure(2, llr -> scale * llr);
    assertThat(information.histogram()).isCloseTo(integral(2), within(NOISE));
    assertThat(information.timeAverage()).isLessThan(integral(2) - 0.1);
  }

  /** Near the information of a decoded frame, few values are doubtful, and their bins sparse. */
  @Test
  void shortSamplesDoNotLookMoreCertainThanTheyAre() {
    Random random = new Random(2);
    int samples = 50;
    double mean = 0;
    for (int sample = 0; sample < samples; sample++) {
      InformationMeter meter = new InformationMeter();
      for (int i = 0; i < 6000; i++) {
        meter.add(i % 2, (1 - 2 * (i % 2)) * GaussianLlr.llr(5.5, random.nextGaussian()));
      }
      mean += meter.information().histogram() / samples;
    }
    // Bins that are not joined give 0.005 too much.
    assertThat(mean).isCloseTo(integral(5.5), within(0.002));
  }

  @Test
  void hardDecisionsHoldTheCapacityOfABinarySymmetricChannel() {
    double flip = NormalDistribution.of(0, 1).cumulativeProbability(-1);
    double capacity = 1 + (flip * Math.log(flip) + (1 - flip) * Math.log(1 - flip)) / Math.log(2);
    assertThat(measure(2, llr -> llr < 0 ? -1 : 0).histogram()).isCloseTo(capacity, within(NOISE));
  }

  @Test
  void interpolationFollowsSmoothCurvesAndNeverOvershoots() {
    PriorGrid grid = PriorGrid.of(2);
    double[] surface = new double[grid.size()];
    double[] step = new double[grid.size()];
    for (int node = 0; node < surface.length; node++) {
      surface[node] = Math.sin(grid.information(node, 0)) * Math.exp(-grid.information(node, 1));
      step[node] = grid.information(node, 0) > 0.5 ? 1 : 0;
    }
    for (double x = 0; x < 1; x += 0.013) {
      double[] at = {x, 0.37};
      assertThat(grid.interpolate(surface, at))
          .isCloseTo(Math.sin(x) / Math.exp(0.37), within(1e-3));
      assertThat(grid.interpolate(step, at)).isBetween(0.0, 1.0);
    }
  }

  private static Information measure(double sigma, DoubleUnaryOperator distortion) {
    Random random = new Random(1);
    InformationMeter meter = new InformationMeter();
    for (int i = 0; i < SAMPLES; i++) {
      int bit = i % 2;
      double llr = (1 - 2 * bit) * sigma * sigma / 2 + sigma * random.nextGaussian();
      meter.add(bit, distortion.applyAsDouble(llr));
    }
    return meter.information();
  }

  /** The integral of p0 log2(2 p0 / (p0 + p1)) over the two conditional densities. */
  private static double integral(double sigma) {
    NormalDistribution zero = NormalDistribution.of(sigma * sigma / 2, sigma);
    NormalDistribution one = NormalDistribution.of(-sigma * sigma / 2, sigma);
    double step = sigma / 1000;
    double sum = 0;
    for (int i = -9000; i < 9000; i++) {
      double x = zero.getMean() + (i + 0.5) * step;
      sum += zero.density(x) * Math.log(2 * zero.density(x) / (zero.density(x) + one.density(x)));
    }
    return sum * step / Math.log(2);
  }
}
