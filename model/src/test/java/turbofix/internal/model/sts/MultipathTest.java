package turbofix.internal.model.sts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.rng.core.source32.IntProvider;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.channel.GaussianNoise;

class MultipathTest {
  @Test
  void aNormalPairOfZerosStillGivesAGain() {
    SplittableRandom rest = new SplittableRandom(1);
    IntProvider largestFirst =
        new IntProvider() {
          private int drawn;

          @Override
          public int next() {
            return drawn++ == 0 ? -1 : rest.nextInt();
          }
        };
    double[] gains = new double[2];

    new Multipath(new double[][] {{100}}, 0, true, 0)
        .drawGains(new double[] {1}, largestFirst, new GaussianNoise(largestFirst), gains);

    // With m = 100, the power's deviation is a tenth of its mean.
    assertThat(gains[0] * gains[0]).isBetween(0.6, 1.4);
    assertThat(gains[1]).isCloseTo(0, within(0.0));
  }
}
