package turbofix.internal.model.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.ShiftRegister;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;

class ViterbiTest {
  @Property(seed = "1", tries = 300)
  void findsAMostLikelyCodewordFromSoftOrHardInputs(@ForAll long seed, @ForAll boolean hard) {
    RandomSpecs random = new RandomSpecs(seed);
    ViterbiSpec spec =
        new ViterbiSpec(
            random.code(8), random.between(1, 9), hard ? ViterbiSpec.SIGN : random.llrFormat(), 0);
    int[] llr = random.stored(spec.steps() * spec.code().outputs(), spec.llr());
    BruteForce bruteForce =
        new BruteForce(
            spec.code(),
            spec.dataBits(),
            new double[spec.steps()],
            Decoding.reals(llr, spec.llr()));
    double best =
        ShiftRegister.allCodewords(spec.code(), spec.dataBits()).stream()
            .mapToDouble(bruteForce::logWeight)
            .max()
            .orElseThrow();
    assertThat(
            bruteForce.logWeight(ShiftRegister.encode(spec.code(), decodeInBothModels(spec, llr))))
        .isEqualTo(best, within(0.0));
  }

  @Property(seed = "2", tries = 200)
  void wrappingMetricsFollowFloatThroughLongFrames(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    ViterbiSpec spec =
        new ViterbiSpec(random.code(6), 200, random.llrFormat(), random.between(0, 20));
    decodeInBothModels(spec, random.stored(spec.steps() * spec.code().outputs(), spec.llr()));
  }

  @Property(seed = "3", tries = 100)
  void aTracebackReleasesTheOlderHalfOfTheBestPathSoFar(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int depth) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode any = random.code(4);
    ConvolutionalCode code =
        new ConvolutionalCode(any.feedback(), any.forward(), any.systematic(), Ending.TRUNCATED);
    int steps = 9;
    // Wide values make ties, whose winner brute force cannot know, improbable.
    int[] llr = random.integers(steps * code.outputs(), -500_000, 500_000);
    Format format = Format.signed(20, 0);
    int[] decided = decodeInBothModels(new ViterbiSpec(code, steps, format, depth), llr);
    BruteForce bruteForce =
        new BruteForce(code, steps, new double[steps], Decoding.reals(llr, format));
    for (int step = 0; step < steps; step++) {
      int seen = Math.min(steps, (step / depth + 2) * depth);
      int[][] best =
          Collections.max(
              ShiftRegister.allCodewords(code, seen),
              Comparator.comparingDouble(bruteForce::logWeight));
      assertThat(decided[step]).isEqualTo(best[step][0]);
    }
  }

  /** Returns the data bits, once float and bit-true are seen to agree. */
  private static int[] decodeInBothModels(ViterbiSpec spec, int[] llr) {
    int[] fixed = new int[spec.steps()];
    int[] floating = new int[spec.steps()];
    new FixedViterbi(spec, Probe.OFF).decode(llr, fixed);
    new FloatViterbi(spec).decode(Decoding.reals(llr, spec.llr()), floating);
    assertThat(fixed).isEqualTo(floating);
    return Arrays.stream(fixed, 0, spec.dataBits()).map(sign -> (1 - sign) / 2).toArray();
  }
}
