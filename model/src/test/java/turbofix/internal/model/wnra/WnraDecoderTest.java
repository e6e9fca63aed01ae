package turbofix.internal.model.wnra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.interleaver.RandomInterleaver;

class WnraDecoderTest {
  private static final Format FINE = Format.signed(20, 10);

  /** One iteration, with the accumulator's recursions replaced by sums over all its sequences. */
  @Property(seed = "91", tries = 20)
  void bothModelsEqualBruteForce(@ForAll long seed, @ForAll GaloisField field) {
    Random random = new Random(seed);
    int copies = field == GaloisField.GF4 ? 3 : 2;
    int steps = 2 * copies;
    int size = field.size();
    double q = random.nextInt(5) / 4.0;
    Permutation outer = new RandomInterleaver(seed).permutation(steps, 0);
    int[] storedLlr = random.ints(steps * size, -6000, 1).toArray();
    int[] storedRepeats = random.ints(steps * size, -3000, 1).toArray();
    double[] llr = real(storedLlr);
    double[] repeats = real(storedRepeats);

    double[] checks = marginals(size, llr, repeats, true);
    double[] totals = new double[2 * size];
    double[] next = new double[steps * size];
    for (int at = 0; at < next.length; at++) {
      int copy = outer.at(at / size);
      int entry = at / size * size + field.timesPower(copy % copies)[at % size];
      checks[entry] -= repeats[entry];
      totals[copy / copies * size + at % size] += checks[entry];
    }
    for (int at = 0; at < next.length; at++) {
      int copy = outer.at(at / size);
      int entry = at / size * size + field.timesPower(copy % copies)[at % size];
      next[entry] = totals[copy / copies * size + at % size] - checks[entry];
    }
    double[] fedBack = marginals(size, llr, next, false);
    Arrays.setAll(fedBack, at -> fedBack[at] - (1 - q) * llr[at]);

    WnraCode code = new WnraCode(field, copies, outer);
    double[] extrinsic = new double[steps * field.bits()];
    double[] posterior = new double[2 * field.bits()];
    new FloatWnraDecoder(code, q).decode(llr, repeats, extrinsic, posterior);
    assertThat(extrinsic).containsExactly(bitLlrs(field, fedBack), within(1e-9));
    assertThat(posterior).containsExactly(bitLlrs(field, totals), within(1e-9));
    assertThat(bitLlrs(field, repeats)).containsExactly(bitLlrs(field, next), within(1e-9));

    int[] storedExtrinsic = new int[extrinsic.length];
    int[] storedPosterior = new int[posterior.length];
    WnraSettings settings = new WnraSettings(FINE, FINE, FINE, FormatChoice.AUTO, MaxStar.TABLE, q);
    new FixedWnraDecoder(WnraSpec.of(field, steps, settings), code, Probe.OFF)
        .decode(storedLlr, storedRepeats, storedExtrinsic, storedPosterior);
    // Ten steps of the format, for the many max* corrections that are each rounded.
    assertThat(real(storedExtrinsic)).containsExactly(extrinsic, within(0.01));
    assertThat(real(storedPosterior)).containsExactly(posterior, within(0.01));
    assertThat(bitLlrs(field, real(storedRepeats)))
        .containsExactly(bitLlrs(field, next), within(0.01));
  }

  /** The log-posteriors of the accumulator's inputs, or of its outputs. */
  private static double[] marginals(int size, double[] llr, double[] priors, boolean ofInputs) {
    int steps = llr.length / size;
    double[] sums = new double[llr.length];
    int[] entries = new int[steps];
    for (int sequence = 0; sequence < Math.pow(size, steps); sequence++) {
      double log = 0;
      int state = 0;
      int rest = sequence;
      for (int step = 0; step < steps; step++) {
        int input = rest % size;
        rest /= size;
        state ^= input;
        log += priors[step * size + input] + llr[step * size + state];
        entries[step] = step * size + (ofInputs ? input : state);
      }
      for (int entry : entries) {
        sums[entry] += Math.exp(log);
      }
    }
    return Arrays.stream(sums).map(Math::log).toArray();
  }

  private static double[] bitLlrs(GaloisField field, double[] logs) {
    double[] llrs = new double[logs.length / field.size() * field.bits()];
    for (int at = 0; at < llrs.length; at++) {
      double[] sums = new double[2];
      for (int value = 0; value < field.size(); value++) {
        sums[value >> (at % field.bits()) & 1] +=
            Math.exp(logs[at / field.bits() * field.size() + value]);
      }
      llrs[at] = Math.log(sums[0] / sums[1]);
    }
    return llrs;
  }

  private static double[] real(int[] stored) {
    return Arrays.stream(stored).mapToDouble(FINE::toReal).toArray();
  }
}
