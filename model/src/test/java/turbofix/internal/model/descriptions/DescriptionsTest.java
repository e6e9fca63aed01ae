package turbofix.internal.model.descriptions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.kl.Matrices;

/** The transfer and the detectors against sums of probabilities. */
class DescriptionsTest {
  private static final int TONES = 4;
  private static final int BITS = 2 * (TONES - 1);

  /** An index has the probability that its bits' LLRs give it, which its levels share. */
  @Property(tries = 30, seed = "1")
  void theTransferIsASumOverLevels(@ForAll long seed, @ForAll @IntRange(max = 7) int reach) {
    IndexAssignment assignment = IndexAssignment.of(8 + 15 * reach - reach * reach);
    double[] llrs = new SplittableRandom(seed).doubles(6, -6, 6).toArray();
    double[] expected = new double[6];
    for (int bit = 0; bit < 6; bit++) {
      int other = 1 - bit / 3;
      double[] mass = new double[2];
      for (int[] pair : assignment.pairs()) {
        double cost =
            IntStream.range(0, 3)
                .mapToDouble(it -> (pair[other] >> it & 1) * llrs[3 * other + it])
                .sum();
        mass[pair[bit / 3] >> bit % 3 & 1] +=
            Math.exp(-cost)
                / (double)
                    assignment.pairs().stream().filter(it -> it[other] == pair[other]).count();
      }
      expected[bit] = Math.log(mass[0] / mass[1]);
    }

    Map<String, double[]> found =
        new LlrTransfer(assignment, Format.signed(8, 2), Map.of())
            .step(true)
            .runFloat(Map.of("extrinsic", llrs), 1);

    assertThat(found.get("prior")).containsExactly(expected, within(1e-9));
  }

  @Property(tries = 30, seed = "1")
  void withKnownTapsTheDetectorIsASumOverWords(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ZMatrixRMaj response =
        new ZMatrixRMaj(TONES, 2, true, random.doubles(4 * TONES, -1, 1).toArray());
    double[] taps = random.doubles(4, -1, 1).toArray();
    double[] y = random.doubles(2 * TONES, -1, 1).toArray();
    double[] priors = random.doubles(BITS, -2, 2).toArray();
    double[] gains = Matrices.times(response, new ZMatrixRMaj(2, 1, true, taps)).data;
    double[][] mass = new double[BITS][2];
    for (int word = 0; word < 1 << BITS; word++) {
      double cost = 0;
      double angle = 0;
      for (int tone = 1; tone < TONES; tone++) {
        int pair = word >> (2 * tone - 2) & 3;
        angle += new int[] {0, 3, 1, 2}[pair] * Math.PI / 2;
        double re =
            gains[2 * tone] * Math.cos(angle) - gains[2 * tone + 1] * Math.sin(angle) - y[2 * tone];
        double im =
            gains[2 * tone] * Math.sin(angle)
                + gains[2 * tone + 1] * Math.cos(angle)
                - y[2 * tone + 1];
        cost +=
            (re * re + im * im) / 0.5
                + (pair & 1) * priors[2 * tone - 2]
                + (pair >> 1) * priors[2 * tone - 1];
      }
      for (int bit = 0; bit < BITS; bit++) {
        mass[bit][word >> bit & 1] += Math.exp(-cost);
      }
    }

    assertThat(new ToneDetector(response, 1, 0.5).detectKnowing(y, priors, taps))
        .containsExactly(
            IntStream.range(0, BITS)
                .mapToDouble(it -> Math.log(mass[it][0] / mass[it][1]) - priors[it])
                .toArray(),
            within(1e-9));
  }
}
