package turbofix.internal.model.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.code.ConvolutionalCode;

class EnginesTest {
  private static final Format FORMAT = Format.signed(10, 0);
  private static final DecoderOutput OUTPUT = DecoderOutput.DATA_POSTERIOR;

  private static FixedDecoder decoder(
      ConvolutionalCode code, int bits, int engines, int window, WindowStart start) {
    DecoderSettings settings =
        TestDesigns.windowed(FORMAT, MaxStar.MAX, Normalization.MODULO, window, start, window);
    return new FixedDecoder(
        DecoderSpec.of(code, bits, TestDesigns.withEngines(settings, engines), FORMAT, null, true),
        Probe.OFF);
  }

  /** With fixed inputs, exact metrics cross at least one boundary in each iteration. */
  @Property(seed = "1", tries = 60)
  void iterationsReachTheWholeFrameResult(@ForAll long seed, @ForAll WindowStart start) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(4);
    int engines = 1 << random.between(1, 3);
    // Two windows at most, so that a training run reaches its segment's end.
    int bits = engines * random.between(1, 8);
    int[] llr = random.integers(code.steps(bits) * code.outputs(), -9, 9);
    int[] prior = new int[code.steps(bits)];
    FixedDecoder parallel = decoder(code, bits, engines, 4, start);
    for (int iteration = 0; iteration < 2 * engines; iteration++) {
      Decoding.run(parallel, OUTPUT, prior, llr);
    }
    assertThat(Decoding.run(parallel, OUTPUT, prior, llr))
        .isEqualTo(Decoding.run(decoder(code, bits, 1, 0, start), OUTPUT, prior, llr));
  }

  @Test
  void anEngineHearsOfItsNeighboursOneIterationLate() {
    int[] prior = new int[27];
    int[] llr = new RandomSpecs(2).integers(54, -9, 9);
    int[] otherSecondSegment = llr.clone();
    Arrays.fill(otherSecondSegment, 12, 24, 9);
    FixedDecoder one = decoder(TestDesigns.LTE_CODE, 24, 4, 0, WindowStart.TRAINING);
    FixedDecoder other = decoder(TestDesigns.LTE_CODE, 24, 4, 0, WindowStart.TRAINING);
    for (int iteration = 0; iteration < 2; iteration++) {
      double[] a = Decoding.reals(Decoding.run(one, OUTPUT, prior, llr), FORMAT);
      double[] b = Decoding.reals(Decoding.run(other, OUTPUT, prior, otherSecondSegment), FORMAT);
      for (int segment = 0; segment < 4; segment++) {
        int from = 6 * segment;
        assertThat(Arrays.equals(a, from, from + 6, b, from, from + 6))
            .as("segment %d in iteration %d", segment, iteration)
            .isEqualTo(Math.abs(segment - 1) > iteration);
      }
    }
  }
}
