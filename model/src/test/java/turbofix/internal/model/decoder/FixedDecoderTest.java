package turbofix.internal.model.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.code.ConvolutionalCode;

class FixedDecoderTest {
  @Property(seed = "1", tries = 200)
  void maxLogEqualsBruteForceOnSmallIntegers(
      @ForAll long seed, @ForAll Normalization normalization) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(6);
    int dataBits = random.between(1, 7);
    Format format = Format.signed(10, 0);
    DecoderSettings settings =
        TestDesigns.windowed(format, MaxStar.MAX, normalization, 0, WindowStart.TRAINING, 0);
    boolean excludes = random.flip();
    DecoderSpec spec = DecoderSpec.of(code, dataBits, settings, format, format, excludes);
    int[] prior = random.integers(spec.steps(), -4, 4);
    int[] llr = random.integers(spec.steps() * code.outputs(), -4, 4);
    BruteForce bruteForce =
        new BruteForce(code, dataBits, Decoding.reals(prior, format), Decoding.reals(llr, format));
    for (DecoderOutput output : DecoderOutput.values()) {
      double[] expected = bruteForce.output(output, false, excludes && code.systematic());
      int[] actual = Decoding.run(new FixedDecoder(spec, Probe.OFF), output, prior, llr);
      for (int i = 0; i < expected.length; i++) {
        if (Double.isInfinite(expected[i])) {
          assertThat(actual[i]).isGreaterThan(400);
        } else {
          assertThat((double) actual[i]).isEqualTo(expected[i], within(0.0));
        }
      }
    }
  }

  @Property(seed = "2", tries = 40)
  void aFineTableApproachesLogMap(@ForAll long seed, @ForAll DecoderOutput output) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(4);
    Format format = Format.signed(17, 10);
    DecoderSpec spec =
        DecoderSpec.of(
            code, 100, TestDesigns.wholeFrame(format, MaxStar.TABLE), format, format, false);
    int[] prior = random.integers(spec.steps(), -2048, 2048);
    int[] llr = random.integers(spec.steps() * code.outputs(), -3072, 3072);
    double[] exact =
        Decoding.run(
            new FloatDecoder(code, spec.steps(), false, FloatSettings.EXACT),
            output,
            Decoding.reals(prior, format),
            Decoding.reals(llr, format));
    double[] actual =
        Decoding.reals(Decoding.run(new FixedDecoder(spec, Probe.OFF), output, prior, llr), format);
    for (int i = 0; i < exact.length; i++) {
      // Bits that the code fixes are infinite in truth, and merely large in either model.
      assertThat(Math.min(40, actual[i])).isCloseTo(Math.min(40, exact[i]), within(0.01));
    }
  }

  @Property(seed = "3", tries = 500)
  void everyModeEqualsUnboundedArithmeticOverIterationsAndCodewords(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    checkAgainstUnbounded(random.decoder(random.between(0, 9) == 0 ? 8 : 4, 24), random);
  }

  @Property(seed = "4", tries = 150)
  void narrowBranchesAndSaturatingMetricsEqualTheReference(
      @ForAll long seed, @ForAll MaxStar maxStar, @ForAll Normalization normalization) {
    RandomSpecs random = new RandomSpecs(seed);
    Format llr = TestDesigns.LLR;
    Format wide = Format.signed(14, 3);
    FormatChoice metric =
        normalization == Normalization.MODULO
            ? FormatChoice.AUTO
            : TestDesigns.sized(random.between(3, 9), 3);
    DecoderSettings settings =
        new DecoderSettings(
            llr,
            wide,
            wide,
            TestDesigns.sized(random.between(3, 8), 3),
            metric,
            maxStar,
            0.75,
            normalization,
            8,
            random.oneOf(WindowStart.values()),
            4,
            1,
            0);
    checkAgainstUnbounded(DecoderSpec.of(random.code(4), 20, settings, llr, llr, true), random);
  }

  @Test
  void previousBoundariesReachTheWholeFrameResultAfterOneIterationAWindow() {
    Format format = Format.signed(10, 0);
    int[] prior = new int[32];
    int[] llr = new RandomSpecs(5).integers(64, -9, 9);
    double[] exact =
        Decoding.run(
            new FloatDecoder(
                TestDesigns.LTE_CODE,
                32,
                true,
                new FloatSettings(FloatSettings.Algorithm.MAX_LOG_MAP, 1)),
            DecoderOutput.DATA_EXTRINSIC,
            new double[32],
            Decoding.reals(llr, format));
    DecoderSettings settings =
        TestDesigns.windowed(format, MaxStar.MAX, Normalization.MODULO, 4, WindowStart.PREVIOUS, 0);
    FixedDecoder decoder =
        new FixedDecoder(
            DecoderSpec.of(TestDesigns.LTE_CODE, 29, settings, format, null, true), Probe.OFF);
    List<double[]> iterations =
        Stream.generate(
                () ->
                    Decoding.reals(
                        Decoding.run(decoder, DecoderOutput.DATA_EXTRINSIC, prior, llr), format))
            .limit(8)
            .toList();
    assertThat(iterations.get(0)).isNotEqualTo(iterations.get(7));
    assertThat(iterations.get(7)).containsExactly(exact, within(0.0));
  }

  @Test
  void theUnusedNegativeCodeIsReadAsItsNeighbour() {
    FixedDecoder decoder =
        new FixedDecoder(
            DecoderSpec.of(TestDesigns.LTE_CODE, 1, TestDesigns.TABLE, TestDesigns.LLR, null, true),
            Probe.OFF);
    assertThat(
            Decoding.run(
                decoder,
                DecoderOutput.CODE_POSTERIOR,
                new int[4],
                new int[] {-32, 20, 0, 0, 0, 0, 0, 0}))
        .isEqualTo(
            Decoding.run(
                decoder,
                DecoderOutput.CODE_POSTERIOR,
                new int[4],
                new int[] {-31, 20, 0, 0, 0, 0, 0, 0}));
  }

  private static void checkAgainstUnbounded(DecoderSpec spec, RandomSpecs random) {
    FixedDecoder decoder = new FixedDecoder(spec, Probe.OFF);
    for (int iterations : new int[] {2, 1}) {
      decoder.reset();
      UnboundedDecoder reference = new UnboundedDecoder(spec);
      for (int iteration = 0; iteration < iterations; iteration++) {
        int[] prior =
            random.stored(spec.steps(), Objects.requireNonNullElse(spec.prior(), spec.llr()));
        int[] llr = random.stored(spec.steps() * spec.code().outputs(), spec.llr());
        DecoderOutput output = random.oneOf(DecoderOutput.values());
        assertThat(Decoding.run(decoder, output, prior, llr))
            .isEqualTo(reference.iterate(prior, llr).output(output));
      }
      assertThat(reference.largestSum()).isLessThanOrEqualTo(spec.sum().max());
    }
  }
}
