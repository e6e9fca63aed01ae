package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.model.LinearDesigns.fastFading;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.model.LinearDesigns;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.Antennas.Layout;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.SymbolReceiver.Start;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.runner.ProbedReceiver;

class LinearReceiverTest {
  /**
   * Combining L Rayleigh branches has a closed form (Proakis). Alamouti's code gives two for each
   * receive antenna, and zero forcing spends one on each interferer.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 1, VBLAST, SOFT_MMSE, LINEAR_MMSE, BPSK, 1",
    "1, 3, VBLAST, SOFT_MMSE, LINEAR_MMSE, QPSK, 3",
    "2, 1, GSTBC, SOFT_MMSE, LINEAR_MMSE, BPSK, 2",
    "2, 2, GSTBC, SOFT_MMSE, ZERO_FORCING, QPSK, 4",
    "3, 4, VBLAST, SOFT_MMSE, ZERO_FORCING, QPSK, 2",
    "4, 2, GSTBC, SOFT_MMSE, ZERO_FORCING, QPSK, 2",
    "4, 2, GSTBC, SINGLE_USER, LINEAR_MMSE, QPSK, 4"
  })
  void uncodedErrorsMatchTheClosedForm(
      int transmit,
      int receive,
      Layout layout,
      DetectorType type,
      Start start,
      Modulation modulation,
      int branches) {
    SymbolReceiver receiver = LinearDesigns.receiver(type, start, Estimate.CONVENTIONAL);
    Design design =
        LinearDesigns.uncoded(
            12_000,
            new LinearMedium(1, modulation, fastFading(transmit, receive, layout), receiver));
    double ebn0Db = 4;
    double branchSnr = Math.pow(10, ebn0Db / 10) / (layout == Layout.GSTBC ? 2 : 1) / receive;
    double single = (1 - Math.sqrt(branchSnr / (1 + branchSnr))) / 2;
    double ber =
        BinomialDistribution.of(2 * branches - 1, single).survivalProbability(branches - 1);
    double expected = 10 * 12_000 * ber;

    // Bits of a vector share their fade, which at most doubles the variance at these rates.
    assertThat((double) errors(plain(design, Model.FLOAT, ebn0Db, 10), 0))
        .isCloseTo(expected, within(4 * Math.sqrt(2 * expected)));
  }

  /** Nulling leaves noise that is exactly Gaussian; the MMSE filter and many streams, nearly so. */
  @ParameterizedTest
  @CsvSource({
    "4, SOFT_MMSE, ZERO_FORCING, QAM16, 0, 8",
    "2, SOFT_MMSE, ZERO_FORCING, QAM64, 0, 10",
    "4, SOFT_MMSE, LINEAR_MMSE, PSK8, 0, 4",
    "8, SOFT_MMSE, LINEAR_MMSE, QPSK, 1, 2",
    "8, IC_MRC, LINEAR_MMSE, QPSK, 1, 2"
  })
  void llrsAreWrongAsOftenAsTheyClaim(
      int antennas,
      DetectorType type,
      Start start,
      Modulation modulation,
      int stage,
      double ebn0Db) {
    SymbolReceiver receiver = LinearDesigns.receiver(type, start, Estimate.CONVENTIONAL);
    LinearMedium medium =
        new LinearMedium(1, modulation, fastFading(antennas, antennas, Layout.VBLAST), receiver);
    Design design = LinearDesigns.coded(48_000, medium, 2);
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, ebn0Db), 0, 1);
    FloatDatapath datapath = new FloatDatapath(design);
    datapath.load(frame);
    Port llrs = null;
    for (int i = 0; i <= stage; i++) {
      for (Activation run : design.netlist().stages().get(i).activations()) {
        run.runOn(datapath);
        llrs =
            run.block().equals("demapper") ? run.outputs().getOrDefault("extrinsic", llrs) : llrs;
      }
    }

    double[] claimed = new double[6];
    double[] observed = new double[claimed.length];
    double[] values = datapath.values(llrs);
    for (int i = 0; i < values.length; i++) {
      int bin = (int) Math.abs(values[i]);
      if (bin < claimed.length) {
        claimed[bin] += 1 / (1 + Math.exp(Math.abs(values[i])));
        observed[bin] += (values[i] < 0 ? 1 : 0) ^ frame.bit(design.netlist().sent()[i], 0);
      }
    }
    for (int bin = 0; bin < claimed.length; bin++) {
      assertThat(claimed[bin]).isGreaterThan(5);
      assertThat(observed[bin])
          .as("|LLR| from " + bin)
          .isCloseTo(claimed[bin], within(4 * Math.sqrt(claimed[bin])));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SOFT_MMSE, LINEAR_MMSE, CONVENTIONAL, QAM64, 11",
    "SOFT_MMSE, LINEAR_MMSE, BAYESIAN, QAM16, 6",
    "IC_MRC, ZERO_FORCING, BAYESIAN, QPSK, 3",
    "IC_MRC, LINEAR_MMSE, CONVENTIONAL, PSK8, 6"
  })
  void bitTrueTracksFloat(
      DetectorType type, Start start, Estimate estimate, Modulation modulation, double ebn0Db) {
    SymbolReceiver receiver = LinearDesigns.receiver(type, start, estimate);
    Design design =
        LinearDesigns.coded(
            1500, new LinearMedium(4, modulation, fastFading(4, 4, Layout.VBLAST), receiver), 3);
    List<FrameResult> exact = plain(design, Model.FLOAT, ebn0Db, 3);
    List<FrameResult> fixed = plain(design, Model.FIXED, ebn0Db, 3);

    assertThat(errors(exact, 2)).isPositive();
    for (int iteration = 0; iteration < 3; iteration++) {
      double expected = errors(exact, iteration);
      assertThat((double) errors(fixed, iteration))
          .isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
  }

  /** Sun's point: what the detector heard last time improves its estimate of the interferers. */
  @Test
  void theBayesianEstimateBeatsTheConventionalOne() {
    Map<Estimate, List<FrameResult>> results = new HashMap<>();
    for (Estimate estimate : Estimate.values()) {
      SymbolReceiver receiver =
          LinearDesigns.receiver(DetectorType.IC_MRC, Start.ZERO_FORCING, estimate);
      LinearMedium medium =
          new LinearMedium(4, Modulation.QPSK, fastFading(4, 4, Layout.VBLAST), receiver);
      results.put(estimate, plain(LinearDesigns.coded(1500, medium, 3), Model.FLOAT, 3, 3));
    }
    List<FrameResult> bayesian = results.get(Estimate.BAYESIAN);
    List<FrameResult> conventional = results.get(Estimate.CONVENTIONAL);

    assertThat(errors(bayesian, 0)).isEqualTo(errors(conventional, 0));
    assertThat(errors(bayesian, 2))
        .isLessThan(errors(bayesian, 0) / 2)
        .isLessThan(errors(conventional, 2));
  }

  @Property(seed = "87", tries = 12)
  void aBatchEqualsItsFramesOneByOne(@ForAll long seed, @ForAll Model model) {
    RandomSpecs random = new RandomSpecs(seed);
    Design design = LinearDesigns.random(random);
    double ebn0Db = random.between(-2, 10);
    Engine batched = Engine.of(design, model);
    int frames = batched.batchSize() + 2;

    assertThat(Engine.describePath(design, model)).startsWith("SIMD");
    assertThat(TestDesigns.simulate(batched, new OperatingPoint(1, ebn0Db), 0, frames))
        .usingRecursiveComparison()
        .isEqualTo(plain(design, model, ebn0Db, frames));
  }

  @Property(seed = "88", tries = 25)
  void aProbeSeesEverySignalInItsSlots(@ForAll long seed) {
    Design design = LinearDesigns.random(new RandomSpecs(seed));
    Map<String, Integer> seen = new HashMap<>();
    new ProbedReceiver(
            design,
            block ->
                signal ->
                    block.equals("decoder")
                        ? null
                        : sample ->
                            seen.merge(block + signal.name(), sample.index() + 1, Math::max))
        .run(new OperatingPoint(1, 5), 0);

    ProbedReceiver.signals(design)
        .forEach(
            (block, signals) ->
                signals.stream()
                    .filter(signal -> !block.equals("decoder"))
                    .forEach(
                        signal ->
                            assertThat(seen.getOrDefault(block + signal.name(), 0))
                                .as(block + "." + signal.name())
                                .isEqualTo(signal.layout().slots().size())));
  }

  @ParameterizedTest
  @EnumSource
  void detectingAllocatesNothingForEachVector(Model model) {
    SymbolReceiver receiver =
        LinearDesigns.receiver(DetectorType.IC_MRC, Start.LINEAR_MMSE, Estimate.BAYESIAN);
    Design design =
        LinearDesigns.coded(
            8000,
            new LinearMedium(1, Modulation.QPSK, fastFading(4, 4, Layout.VBLAST), receiver),
            2);
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, 5), 0, 1);
    PlainDatapath datapath = PlainDatapath.of(design, model);
    datapath.load(frame);
    WiredBlock detector = design.iteration().get(0);
    Runnable bothRuns =
        () -> {
          detector.opening().forEach(run -> run.runOn(datapath));
          detector.activations().forEach(run -> run.runOn(datapath));
        };
    bothRuns.run();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    bothRuns.run();

    int vectors = 2000;
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(vectors);
  }

  @Test
  void aCleanChannelMakesNoErrorsInEitherModel() {
    SymbolReceiver receiver =
        LinearDesigns.receiver(DetectorType.SOFT_MMSE, Start.ZERO_FORCING, Estimate.BAYESIAN);
    Design design =
        LinearDesigns.coded(
            301,
            new LinearMedium(2, Modulation.QAM64, fastFading(4, 3, Layout.GSTBC), receiver),
            3);

    for (Model model : Model.values()) {
      List<FrameResult> results = plain(design, model, OperatingPoint.MAX_EBN0_DB, 4);
      assertThat(IntStream.range(0, 3).map(it -> errors(results, it))).containsOnly(0);
    }
  }

  private static List<FrameResult> plain(Design design, Model model, double ebn0Db, int frames) {
    Engine engine = new Engine(design, PlainDatapath.of(design, model));
    return TestDesigns.simulate(engine, new OperatingPoint(1, ebn0Db), 0, frames);
  }

  private static int errors(List<FrameResult> results, int iteration) {
    return results.stream().mapToInt(it -> it.bitErrors()[iteration]).sum();
  }
}
