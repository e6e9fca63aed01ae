package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.Levels;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.runner.ProbedReceiver;
import turbofix.internal.model.wnra.GaloisField;

class WnraReceiverTest {
  /** With perfect feedback only Gaussian noise is left; with many interferers, nearly so. */
  @ParameterizedTest
  @CsvSource({
    "GF4, BPSK, 2, SINGLE_USER, 2",
    "GF8, BPSK, 1, SINGLE_USER, 3",
    "GF4, QAM16, 1, SINGLE_USER, 4",
    "GF4, BPSK, 2, SOFT_MMSE, 0"
  })
  void likelihoodsAreRightAsOftenAsTheyClaim(
      GaloisField field, Levels levels, int users, DetectorType type, double ebn0Db) {
    Design design = WnraDesigns.design(240, WnraDesigns.channel(field, levels, users, 2, 2), type);
    FrameBatch frame = new FrameBatch(design);
    double[] claimed = new double[5];
    double[] observed = new double[claimed.length];
    int[] sent = design.netlist().sent();
    for (int index = 0; index < 20; index++) {
      frame.generate(new OperatingPoint(1, ebn0Db), index, 1);
      double[] logs =
          WnraDesigns.detected(design, frame)
              .values(WnraDesigns.run(design, "likelihood").port("llr"));
      for (int symbol = 0; symbol < sent.length / field.bits(); symbol++) {
        int first = symbol * field.size();
        double total = Arrays.stream(logs, first, first + field.size()).map(Math::exp).sum();
        int truth = 0;
        for (int bit = 0; bit < field.bits(); bit++) {
          truth |= frame.bit(sent[symbol * field.bits() + bit], 0) << bit;
        }
        for (int value = 0; value < field.size(); value++) {
          double probability = Math.exp(logs[first + value]) / total;
          int bin = Math.min(claimed.length - 1, (int) (probability * claimed.length));
          claimed[bin] += probability;
          observed[bin] += value == truth ? 1 : 0;
        }
      }
    }
    for (int bin = 0; bin < claimed.length; bin++) {
      // A count's variance is at most its mean times one less the bin's least probability.
      double deviation = Math.sqrt(claimed[bin] * (1 - (double) bin / claimed.length));
      assertThat(claimed[bin]).isGreaterThan(100);
      assertThat(observed[bin]).as("bin " + bin).isCloseTo(claimed[bin], within(4 * deviation));
    }
  }

  @ParameterizedTest
  @CsvSource({"GF4, BPSK, 2, 0", "GF8, BPSK, 2, 1", "GF4, QAM16, 1, 5"})
  void bitTrueTracksFloat(GaloisField field, Levels levels, int users, double ebn0Db) {
    Design design = design(120, field, levels, users);
    List<FrameResult> exact = plain(design, Model.FLOAT, ebn0Db, 8);
    List<FrameResult> fixed = plain(design, Model.FIXED, ebn0Db, 8);
    assertThat(errors(exact, 2)).isPositive().isLessThan(errors(exact, 0));
    for (int iteration = 0; iteration < 3; iteration++) {
      double expected = errors(exact, iteration);
      assertThat((double) errors(fixed, iteration))
          .isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FLOAT, GF8, BPSK, 2",
    "FIXED, GF8, BPSK, 2",
    "FLOAT, GF4, QAM16, 1",
    "FIXED, GF4, QAM16, 1"
  })
  void aBatchEqualsItsFramesOneByOne(Model model, GaloisField field, Levels levels, int users) {
    Design design = design(20, field, levels, users);
    Engine batched = Engine.of(design, model);
    int frames = batched.batchSize() + 2;
    assertThat(Engine.describePath(design, model)).startsWith("SIMD");
    assertThat(TestDesigns.simulate(batched, new OperatingPoint(1, 0), 0, frames))
        .usingRecursiveComparison()
        .isEqualTo(plain(design, model, 0, frames));
  }

  @ParameterizedTest
  @EnumSource
  void aCleanChannelMakesNoErrors(Model model) {
    // The frame fills no whole symbol.
    Design design =
        WnraDesigns.design(
            61, WnraDesigns.channel(GaloisField.GF8, Levels.BPSK, 2, 6, 2), DetectorType.SOFT_MMSE);
    assertThat(errors(plain(design, model, OperatingPoint.MAX_EBN0_DB, 4), 2)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void anIterationAllocatesNothingForEachStep(Model model) {
    int steps = 1500;
    Design design = design(1000, GaloisField.GF4, Levels.BPSK, 1);
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, 5), 0, 1);
    PlainDatapath datapath = PlainDatapath.of(design, model);
    datapath.load(frame);
    List<Activation> runs = design.netlist().stages().get(0).activations();
    Runnable iteration = () -> runs.forEach(run -> run.runOn(datapath));
    iteration.run();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    iteration.run();
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(steps);
  }

  @Test
  void aProbeSeesEverySignalInItsSlots() {
    Design design = design(12, GaloisField.GF8, Levels.BPSK, 2);
    Map<String, Integer> seen = new HashMap<>();
    new ProbedReceiver(
            design,
            block -> signal -> it -> seen.merge(block + signal.name(), it.index() + 1, Math::max))
        .run(new OperatingPoint(1, 5), 0);
    Map<String, Integer> declared = new HashMap<>();
    ProbedReceiver.signals(design)
        .forEach(
            (block, signals) ->
                signals.forEach(it -> declared.put(block + it.name(), it.layout().slots().size())));
    assertThat(seen).isEqualTo(declared).containsEntry("decoderrepeat", 8);
  }

  private static Design design(int frame, GaloisField field, Levels levels, int users) {
    return WnraDesigns.design(
        frame, WnraDesigns.channel(field, levels, users, 2, 2), DetectorType.SOFT_MMSE);
  }

  private static List<FrameResult> plain(Design design, Model model, double ebn0Db, int frames) {
    Engine engine = new Engine(design, PlainDatapath.of(design, model));
    return TestDesigns.simulate(engine, new OperatingPoint(1, ebn0Db), 0, frames);
  }

  private static int errors(List<FrameResult> results, int iteration) {
    return results.stream().mapToInt(it -> it.bitErrors()[iteration]).sum();
  }
}
