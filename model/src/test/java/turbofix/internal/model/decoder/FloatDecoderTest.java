package turbofix.internal.model.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.References;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.FloatSettings.Algorithm;

class FloatDecoderTest {
  @Test
  void matchesEveryReferenceFrame() throws IOException {
    assertThat(References.jsonLines("siso-decoder.jsonl"))
        .hasSize(20)
        .allSatisfy(
            frame -> {
              ConvolutionalCode code =
                  TestDesigns.recursive(
                      frame.get("feedback").asText(),
                      frame.get("forward").asText(),
                      Ending.TERMINATED);
              double[][] streams = {
                References.vector(frame, "systematic"), References.vector(frame, "parity")
              };
              int steps = streams[0].length;
              double[] llr =
                  IntStream.range(0, 2 * steps).mapToDouble(i -> streams[i % 2][i / 2]).toArray();
              double[] prior = Arrays.copyOf(References.vector(frame, "prior"), steps);
              double[] expected = References.vector(frame, "extrinsic");
              boolean exact = frame.get("metric").asText().equals("log-map");
              for (Algorithm algorithm :
                  exact
                      ? List.of(Algorithm.MAP, Algorithm.LOG_MAP)
                      : List.of(Algorithm.MAX_LOG_MAP)) {
                FloatDecoder decoder =
                    new FloatDecoder(code, steps, true, new FloatSettings(algorithm, 1));
                assertThat(
                        Arrays.copyOf(
                            Decoding.run(decoder, DecoderOutput.DATA_EXTRINSIC, prior, llr),
                            expected.length))
                    .containsExactly(expected, within(1e-6));
              }
            });
  }

  @Property(seed = "1", tries = 300)
  void everyOutputOfAnyCodeEqualsBruteForce(@ForAll long seed, @ForAll Algorithm algorithm) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(random.flip() ? 3 : ConvolutionalCode.MAX_MEMORY);
    int dataBits = random.between(1, 8);
    int steps = code.steps(dataBits);
    boolean excludes = code.systematic() && random.flip();
    FloatDecoder decoder =
        new FloatDecoder(code, steps, excludes, new FloatSettings(algorithm, 0.75));
    for (DecoderOutput output : DecoderOutput.values()) {
      double[] prior = random.gaussians(steps, 2);
      double[] llr = random.gaussians(steps * code.outputs(), 3);
      double[] expected =
          new BruteForce(code, dataBits, prior, llr)
              .output(output, algorithm != Algorithm.MAX_LOG_MAP, excludes);
      double[] actual = Decoding.run(decoder, output, prior, llr);
      for (int i = 0; i < expected.length; i++) {
        if (Double.isInfinite(expected[i])) {
          assertThat(actual[i]).isFinite().isGreaterThan(200);
        } else {
          assertThat(actual[i])
              .isCloseTo(expected[i] * (output.isExtrinsic() ? 0.75 : 1), within(1e-6));
        }
      }
    }
  }

  @Property(seed = "2", tries = 200)
  void certainAndContradictoryInputsGiveFiniteOutputs(
      @ForAll long seed, @ForAll Algorithm algorithm, @ForAll DecoderOutput output) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(5);
    double[] extremes = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -1e300, 1e300, 0};
    double[] prior =
        Arrays.stream(random.integers(60, 0, 4)).mapToDouble(i -> extremes[i]).toArray();
    double[] llr =
        Arrays.stream(random.integers(60 * code.outputs(), 0, 4))
            .mapToDouble(i -> extremes[i])
            .toArray();
    FloatDecoder decoder = new FloatDecoder(code, 60, false, new FloatSettings(algorithm, 1));
    assertThat(Arrays.stream(Decoding.run(decoder, output, prior, llr))).allMatch(Double::isFinite);
  }

  @Test
  void mapFallsBackToLogarithmsWhereProbabilitiesUnderflow() {
    // Eight copies of each bit are certain of 1, while the tail forces zeros.
    ConvolutionalCode code =
        new ConvolutionalCode(
            Polynomial.ONE, Collections.nCopies(7, new Polynomial(5)), true, Ending.TERMINATED);
    int steps = code.steps(3);
    double[] inputs = DoubleStream.generate(() -> -40).limit(steps * 9L).toArray();
    double[] prior = Arrays.copyOf(inputs, steps);
    double[] llr = Arrays.copyOf(inputs, steps * 8);
    FloatDecoder decoder = new FloatDecoder(code, steps, false, FloatSettings.EXACT);
    double[] actual = Decoding.run(decoder, DecoderOutput.DATA_POSTERIOR, prior, llr);
    assertThat(decoder.fallback).isNotNull();
    double[] expected =
        new BruteForce(code, 3, prior, llr).output(DecoderOutput.DATA_POSTERIOR, true, false);
    assertThat(Arrays.copyOf(actual, 3)).containsExactly(Arrays.copyOf(expected, 3), within(1e-6));
  }

  @Property(seed = "3", tries = 200)
  void mapEqualsLogMapOnStrongContradictions(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(6);
    double[] prior =
        Arrays.stream(random.integers(40, -1, 1)).mapToDouble(sign -> 40.0 * sign).toArray();
    double[] llr =
        Arrays.stream(random.integers(40 * code.outputs(), 0, 1))
            .mapToDouble(bit -> 40 - 80.0 * bit)
            .toArray();
    double[][] results =
        Stream.of(Algorithm.MAP, Algorithm.LOG_MAP)
            .map(
                algorithm ->
                    Decoding.run(
                        new FloatDecoder(code, 40, false, new FloatSettings(algorithm, 1)),
                        DecoderOutput.CODE_POSTERIOR,
                        prior,
                        llr))
            .map(
                values ->
                    Arrays.stream(values).map(it -> Math.max(-300, Math.min(300, it))).toArray())
            .toArray(double[][]::new);
    assertThat(results[0]).containsExactly(results[1], within(1e-6));
  }
}
