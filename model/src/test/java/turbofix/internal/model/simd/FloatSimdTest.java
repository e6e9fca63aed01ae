package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.ConvolutionalScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Exchange;

class FloatSimdTest {
  /** Past this size, an LLR means certainty, and its exact value depends on underflow. */
  private static final double CERTAIN = 100;

  @Property(seed = "44", tries = 60)
  void everyOutputAgreesWithThePlainModel(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    FloatSettings.Algorithm algorithm =
        random.flip() ? FloatSettings.Algorithm.MAP : FloatSettings.Algorithm.MAX_LOG_MAP;
    Design design =
        new RandomDesigns(random)
            .next(4, 40, new FloatSettings(algorithm, random.between(3, 4) / 4.0));
    if (FloatSimdDatapath.suits(design)) {
      compare(design, random, 0);
    }
  }

  @Test
  void contradictoryCertaintiesFallBackOnLogarithms() {
    Polynomial all = Polynomial.ofOctal("177");
    List<Polynomial> forward =
        List.of(
            all,
            Polynomial.ofOctal("133"),
            Polynomial.ofOctal("171"),
            Polynomial.ofOctal("165"),
            Polynomial.ofOctal("117"),
            Polynomial.ofOctal("151"));
    ConvolutionalCode code =
        new ConvolutionalCode(Polynomial.ONE, forward, true, Ending.TERMINATED);
    CodingScheme scheme =
        new ConvolutionalScheme(60, code, Puncturing.NONE, TestDesigns.TABLE, Exchange.EXTRINSIC);
    compare(TestDesigns.single(scheme, 1), new RandomSpecs(1), 1000);
  }

  @Test
  void longFramesAreRecomputedCorrectly() {
    compare(
        TestDesigns.single(TestDesigns.pccc(700, TestDesigns.TABLE, Exchange.EXTRINSIC), 2),
        new RandomSpecs(2),
        0);
  }

  /** With a {@code deviation}, each block's inputs are first replaced by noise of that size. */
  static void compare(Design design, RandomSpecs random, double deviation) {
    int vectorBits = random.oneOf(new Integer[] {128, 256, 512});
    FloatSimdDatapath simd =
        (FloatSimdDatapath) Datapaths.choose(design, Model.FLOAT, vectorBits).datapath();
    OperatingPoint point = new OperatingPoint(9, random.between(-3, 12));
    int lane = random.between(0, simd.lanes() - 1);
    FrameBatch batch = new FrameBatch(design);
    batch.generate(point, 0, lane + 1);
    simd.load(batch);
    FrameBatch single = new FrameBatch(design);
    single.generate(point, lane, 1);
    FloatDatapath plain = new FloatDatapath(design);
    plain.load(single);
    for (Stage stage : design.netlist().stages()) {
      for (Activation run : stage.activations()) {
        for (Port port : deviation > 0 ? run.inputs().values() : List.<Port>of()) {
          plain.setValues(port, random.gaussians(port.addresses().length, deviation));
          simd.memory.write(port, lane, plain.values(port));
        }
        run.runOn(simd);
        run.runOn(plain);
        for (Port written : run.outputs().values()) {
          Port port = FixedSimdTest.withoutDiscarded(written);
          assertThat(limited(simd.memory.read(port, lane)))
              .as(port.signal())
              .containsExactly(limited(plain.values(port)), within(1e-7));
        }
      }
      Port decided = new Port("decided", Format.signed(2, 0), stage.decisions());
      double[] llrs = simd.memory.read(decided, lane);
      assertThat((long) simd.errors(stage.decisions(), batch.words(), 0, llrs.length)[lane])
          .isEqualTo(
              IntStream.range(0, llrs.length)
                  .filter(it -> (llrs[it] < 0 ? 1 : 0) != single.bit(it, 0))
                  .count());
    }
  }

  private static double[] limited(double[] llrs) {
    return Arrays.stream(llrs).map(it -> Math.max(-CERTAIN, Math.min(CERTAIN, it))).toArray();
  }
}
