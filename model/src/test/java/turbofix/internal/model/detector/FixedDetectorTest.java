package turbofix.internal.model.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.model.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.Channel;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;

class FixedDetectorTest {
  private static final int STEPS = 100;
  private static final Format PRIOR = TestDesigns.LLR;

  @Property(seed = "1", tries = 64)
  void fineFormatsFollowTheFloatDetector(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int users) {
    FormatChoice fine = new FormatChoice(null, null, 16, null, null);
    DetectorSettings settings =
        new DetectorSettings(
            DetectorType.SOFT_MMSE,
            TestDesigns.DETECTOR_SIGNALS.stream()
                .collect(Collectors.toMap(name -> name, name -> fine)),
            12);
    assertThat(rmsError(settings, Format.signed(20, 16), users, seed)).isLessThan(0.005);
  }

  @Property(seed = "2", tries = 64)
  void automaticFormatsStayWithinOneStepOfASixBitLlr(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int users) {
    assertThat(rmsError(DetectorSettings.DEFAULT, TestDesigns.LLR, users, seed)).isLessThan(0.25);
  }

  @Property(seed = "3", tries = 100)
  void negatedInputsGiveNegatedOutputsEvenAtFullScale(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int users) {
    RandomSpecs random = new RandomSpecs(seed);
    DetectorSpec spec =
        DetectorSpec.forLlrs(
            DetectorSettings.DEFAULT,
            new ChannelState(random.channel(users, 8), 0.1),
            PRIOR,
            PRIOR);
    int[] matrix = random.stored(spec.matrixEntries(), spec.matrix());
    int[] input = random.stored(4 * users, spec.input());
    int[] prior = random.stored(input.length, PRIOR);
    assertThat(detect(spec, matrix, negated(input), negated(prior)))
        .isEqualTo(negated(detect(spec, matrix, input, prior)));
  }

  @Property(seed = "4", tries = 100)
  void anyFormatsKeepTheOutputsInRange(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 16) int users) {
    RandomSpecs random = new RandomSpecs(seed);
    DetectorSpec spec = random.detector(new ChannelState(random.channel(users, 8), 0.3));
    int[] extrinsic =
        detect(
            spec,
            random.stored(spec.matrixEntries(), spec.matrix()),
            random.stored(users, spec.input()),
            random.stored(users, spec.llrs().prior()));
    assertThat(Arrays.stream(extrinsic))
        .allMatch(
            raw -> raw >= spec.llrs().extrinsic().min() && raw <= spec.llrs().extrinsic().max());
  }

  @Test
  void refusesFormatsThatCannotHoldOne() {
    for (String signal : List.of("pivot", "reciprocal")) {
      DetectorSettings settings =
          new DetectorSettings(DetectorType.SOFT_MMSE, Map.of(signal, TestDesigns.sized(6, 6)), 6);
      assertRefused(
          "detector." + signal,
          "must hold the value 1",
          () ->
              DetectorSpec.forLlrs(
                  settings, new ChannelState(TestDesigns.ONE_USER, 1), PRIOR, PRIOR));
    }
  }

  /**
   * Compares the detectors at 4 dB, on a channel that is often singular, with priors of any size.
   */
  private static double rmsError(DetectorSettings settings, Format output, int users, long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    ChannelSpec channel = random.channel(users, random.between(2, 20));
    ChannelState state = ChannelState.at(channel, 4, 0.5);
    DetectorSpec spec =
        DetectorSpec.forLlrs(settings, QuantizerSpec.DEFAULT.peak(channel, 0.5), PRIOR, output);
    float[] symbols = new float[STEPS * users];
    int[] prior = new int[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = random.flip() ? 1 : -1;
      double deviation = 4.0 * i / symbols.length;
      prior[i] =
          (int)
              PRIOR.quantize(
                  symbols[i] * deviation * deviation / 2 + random.gaussians(1, deviation)[0]);
    }
    float[] received = new float[symbols.length];
    new Channel(state).transmit(new OperatingPoint(seed, 4), 0, symbols, received);
    double[] outputs = IntStream.range(0, received.length).mapToDouble(i -> received[i]).toArray();
    double[] exact = new double[outputs.length];
    FloatDetector.of(DetectorType.SOFT_MMSE)
        .detect(state, outputs, Arrays.stream(prior).mapToDouble(PRIOR::toReal).toArray(), exact);
    int[] input =
        IntStream.range(0, outputs.length)
            .map(i -> (int) spec.input().quantize(outputs[i] * state.observationGain(i % users)))
            .toArray();
    int[] actual = detect(spec, spec.quantizeMatrix(state), input, prior);
    double limit = output.toReal(output.max());
    return Math.sqrt(
        IntStream.range(0, exact.length)
            .mapToDouble(
                i -> output.toReal(actual[i]) - Math.max(-limit, Math.min(limit, exact[i])))
            .map(error -> error * error)
            .average()
            .orElseThrow());
  }

  private static int[] detect(DetectorSpec spec, int[] matrix, int[] input, int[] prior) {
    return Detector.ofLlrs(spec, () -> null)
        .step()
        .run(
            Map.of("matrix", matrix, "input", input, "prior", prior),
            input.length / spec.users(),
            Probe.OFF)
        .get("extrinsic");
  }

  private static int[] negated(int[] values) {
    return Arrays.stream(values).map(it -> -it).toArray();
  }
}
