package turbofix.internal.model.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.model.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;

class MetricBoundsTest {
  private static final Format WIDE = Format.signed(20, 4);

  @Property(seed = "1", tries = 160)
  void theWorstInputsThatASearchFindsWrapSafely(
      @ForAll long seed, @ForAll MaxStar maxStar, @ForAll WindowStart start) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(3);
    // Few integer bits make the correction large against the branch metrics.
    Format llr =
        new Format(
            true,
            random.between(2, 6),
            random.between(0, 4),
            Rounding.FLOOR,
            random.oneOf(Overflow.values()));
    int window = random.between(0, 5);
    DecoderSettings settings =
        new DecoderSettings(
            llr,
            WIDE,
            WIDE,
            FormatChoice.AUTO,
            FormatChoice.AUTO,
            maxStar,
            1,
            Normalization.MODULO,
            window,
            start,
            random.between(0, window),
            1,
            0);
    DecoderSpec spec = DecoderSpec.of(code, 8, settings, llr, random.flip() ? llr : null, true);

    int[] apart = search(spec, random, 300, UnboundedDecoder::largestDifference);
    int[] large =
        search(
            spec,
            random,
            30,
            decoder -> {
              decoder.output(DecoderOutput.DATA_EXTRINSIC);
              return decoder.largestSum();
            });
    for (int[] inputs : List.of(apart, large)) {
      UnboundedDecoder reference = new UnboundedDecoder(spec);
      FixedDecoder decoder = new FixedDecoder(spec, Probe.OFF);
      for (DecoderOutput output : DecoderOutput.values()) {
        assertThat(Decoding.run(decoder, output, prior(spec, inputs), llr(spec, inputs)))
            .isEqualTo(reference.iterate(prior(spec, inputs), llr(spec, inputs)).output(output));
      }
      assertThat(reference.largestDifference()).isLessThanOrEqualTo(spec.metric().max());
      assertThat(reference.largestSum()).isLessThanOrEqualTo(spec.sum().max());
    }
  }

  @Test
  void theSearchReachesTheBoundWhereItIsTight() {
    // With one output and no prior, each step can move two paths a full branch spread apart.
    ConvolutionalCode code =
        new ConvolutionalCode(
            Polynomial.ONE, List.of(Polynomial.ofOctal("3")), false, Ending.TRUNCATED);
    DecoderSpec spec =
        DecoderSpec.of(
            code,
            8,
            TestDesigns.wholeFrame(TestDesigns.LLR, MaxStar.MAX),
            TestDesigns.LLR,
            null,
            false);
    int[] inputs = search(spec, new RandomSpecs(1), 300, UnboundedDecoder::largestDifference);
    assertThat(twice(spec, inputs).largestDifference()).isEqualTo(spec.metric().max());
  }

  @Test
  void lteWithFiveAndSixBitValuesNeedsNineBits() {
    assertThat(lte(FormatChoice.AUTO, FormatChoice.AUTO, Normalization.MODULO).metric())
        .hasToString("s(9,1) half-away wrap");
  }

  @Test
  void metricsThatCannotWorkAreExplained() {
    FormatChoice narrow = TestDesigns.sized(8, 1);
    assertRefused(
        "decoder.metric",
        "can differ by 122.0, which needs 9 bits. Use s(9,1)",
        () -> lte(FormatChoice.AUTO, narrow, Normalization.MODULO));
    assertThat(lte(FormatChoice.AUTO, narrow, Normalization.SUBTRACT).metric().width())
        .isEqualTo(8);
    assertRefused(
        "decoder.metric",
        "1 to 24 fraction bits",
        () -> lte(FormatChoice.AUTO, TestDesigns.sized(12, 0), Normalization.MODULO));
    assertRefused(
        "decoder.metric",
        "metrics wrap",
        () -> lte(FormatChoice.AUTO, FormatChoice.of(Format.signed(12, 1)), Normalization.MODULO));
    assertRefused(
        "decoder.branch",
        "same fraction bits",
        () -> lte(narrow, TestDesigns.sized(12, 2), Normalization.MODULO));
  }

  private static DecoderSpec lte(
      FormatChoice branch, FormatChoice metric, Normalization normalization) {
    Format llr = Format.signed(5, 1);
    Format prior = Format.signed(6, 1);
    DecoderSettings settings =
        new DecoderSettings(
            llr,
            prior,
            prior,
            branch,
            metric,
            MaxStar.MAX,
            0.75,
            normalization,
            0,
            WindowStart.TRAINING,
            0,
            1,
            0);
    return DecoderSpec.of(TestDesigns.LTE_CODE, 40, settings, llr, prior, true);
  }

  /** Climbs toward the priors and LLRs, in one array, that make a measure largest. */
  private static int[] search(
      DecoderSpec spec, RandomSpecs random, int moves, ToLongFunction<UnboundedDecoder> measure) {
    int[] best = random.stored(spec.steps() * (1 + spec.code().outputs()), spec.llr());
    long record = 0;
    for (int move = 0; move < moves; move++) {
      int[] candidate = best.clone();
      for (int value : random.stored(random.between(1, 4), spec.llr())) {
        candidate[random.between(0, best.length - 1)] = value;
      }
      long score = measure.applyAsLong(twice(spec, candidate));
      if (score >= record) {
        record = score;
        best = candidate;
      }
    }
    return best;
  }

  private static UnboundedDecoder twice(DecoderSpec spec, int[] inputs) {
    return new UnboundedDecoder(spec)
        .iterate(prior(spec, inputs), llr(spec, inputs))
        .iterate(prior(spec, inputs), llr(spec, inputs));
  }

  private static int[] prior(DecoderSpec spec, int[] inputs) {
    return Arrays.copyOf(inputs, spec.steps());
  }

  private static int[] llr(DecoderSpec spec, int[] inputs) {
    return Arrays.copyOfRange(inputs, spec.steps(), inputs.length);
  }
}
