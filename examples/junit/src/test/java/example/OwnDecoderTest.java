package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.api.Block;
import turbofix.api.Design;
import turbofix.api.ErrorRates;
import turbofix.api.Format;
import turbofix.api.Inputs;
import turbofix.api.Interleavers;
import turbofix.api.Outputs;
import turbofix.api.TestVector;

class OwnDecoderTest {
  private static final Path FILE = Path.of("src/test/resources/turbo.tfx");

  static List<TestVector> vectors() {
    Block decoder = Design.load(FILE).newBlock("decoder1");
    List<TestVector> vectors = new ArrayList<>(decoder.cornerVectors(1));
    for (long frame = 0; frame < 5; frame++) {
      vectors.addAll(decoder.noiseVectors(1.5, 1, frame));
    }
    return vectors;
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void givesTheExpectedOutputs(TestVector vector) {
    Inputs in = vector.inputs();
    int[] own = OwnDecoder.decode(in.get("llr"), in.get("prior"));
    assertArrayEquals(vector.expected().get("data_posterior"), own);
  }

  @Test
  void equalsTheModelOnOurOwnValues() {
    Block decoder = Design.load(FILE).newBlock("decoder1");
    Format format = decoder.port("llr").format();
    int[] llr = format.quantize(new Random(1).doubles(2 * decoder.steps(), -9, 9).toArray());
    int[] prior = new int[decoder.steps()];

    Outputs model = decoder.run(Inputs.of("llr", llr).with("prior", prior));
    assertArrayEquals(model.get("data_posterior"), OwnDecoder.decode(llr, prior));
  }

  @Test
  void theReceiverCorrectsAWrongSample() {
    Design design = Design.load(FILE);
    Block receiver = design.newReceiver();
    double[] samples = new double[receiver.port("input").length()];
    Arrays.fill(samples, 1); // The codeword of zeros
    samples[0] = -1;

    Outputs out = receiver.run(design.quantize(samples, 3));
    assertArrayEquals(new int[design.dataBits()], out.get("decisions"));
  }

  @Test
  void fiveBitsMeetOurTarget() {
    Design narrow = Design.load(FILE, "decoder.llr=s(5,1)");
    ErrorRates rates = narrow.simulation().runUntil(2.0, 50, 1_000_000);
    assertTrue(rates.bits().high() < 0.03, rates.toString());
  }

  @Test
  void ourAddressFormulaIsLtes() {
    int[] permutation = Interleavers.permutation("lte", 40);
    for (int i = 0; i < 40; i++) {
      assertEquals((3 * i + 10 * i * i) % 40, permutation[i]);
    }
  }
}
