package turbofix.internal.model.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.model.receiver.StbcDesigns.channel;
import static turbofix.internal.model.receiver.StbcDesigns.medium;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.model.LinearDesigns;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.channel.SpreadingCodes;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.runner.ProbedReceiver;

class StbcReceiverTest {
  /** One frame in float, up to the detector's run in an iteration that is counted from 0. */
  private record Detection(int[] bits, double[] priors, double[] llrs) {
    static Detection of(Design design, OperatingPoint point, long index, int iteration) {
      FrameBatch frame = new FrameBatch(design);
      frame.generate(point, index, 1);
      FloatDatapath datapath = new FloatDatapath(design);
      datapath.load(frame);
      for (int i = 0; i < iteration; i++) {
        design.netlist().stages().get(i).activations().forEach(run -> run.runOn(datapath));
      }
      List<Activation> runs = design.iteration().get(0).activations();
      runs.forEach(run -> run.runOn(datapath));
      Port llrs = runs.get(runs.size() - 1).outputs().get("extrinsic");
      int[] bits = design.netlist().sent().clone();
      Arrays.setAll(bits, i -> frame.bit(bits[i], 0));
      return new Detection(
          bits, datapath.values(runs.get(0).inputs().get("prior")), datapath.values(llrs));
    }
  }

  @Property(seed = "91", tries = 40)
  void floatLlrsAreThoseOfThePapersEquations(@ForAll long seed, @ForAll boolean drake) {
    RandomSpecs random = new RandomSpecs(seed);
    SpreadChannel channel = StbcDesigns.random(random);
    Design design = LinearDesigns.coded(6, medium(channel, drake), 2);
    OperatingPoint point = new OperatingPoint(seed, random.between(-3, 12));
    Detection detection = Detection.of(design, point, 0, random.between(0, 1));
    double noiseDensity = 1 / (design.rate() * Math.pow(10, point.ebn0Db() / 10));
    GaussianNoise noise = new GaussianNoise(point.stream(0, OperatingPoint.Draw.NOISE));

    for (int first = 0; first < detection.bits.length; first += channel.symbols()) {
      double[] sent = new double[channel.symbols()];
      double[] means = new double[sent.length];
      for (int i = 0; i < sent.length; i++) {
        sent[i] = 1 - 2 * detection.bits[first + i];
        means[i] = Math.tanh(detection.priors[first + i] / 2);
      }
      StbcEquations paper =
          new StbcEquations(channel, channel.state(point, 0), noiseDensity, noise, sent, means);
      for (int i = 0; i < sent.length; i++) {
        assertThat(detection.llrs[first + i])
            .isCloseTo(drake ? paper.drake(i) : paper.joint(i), within(1e-6));
      }
    }
  }

  /**
   * Combining Rayleigh branches whose correlation is R has Craig's form of the error rate: the mean
   * over angles of det(I + snr R / sin^2)^-antennas, halved. A code's echoes correlate as it does.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 1, false",
    "2, 1, false",
    "1, 3, false",
    "2, 3, false",
    "1, 1, true",
    "2, 1, true"
  })
  void oneUsersErrorsMatchTheClosedForm(int antennas, int paths, boolean drake) {
    SpreadingCodes code = SpreadingCodes.of(List.of(List.of(0, 0, 0, 0)));
    Design design =
        LinearDesigns.uncoded(8, medium(new SpreadChannel(1, antennas, paths, code), drake));
    double branchSnr = Math.pow(10, 0.3) / (antennas * paths);
    DMatrixRMaj echoes = new DMatrixRMaj(paths, paths);
    for (int i = 0; i < paths * paths; i++) {
      echoes.set(i, 1 - Math.abs(i / paths - i % paths) / 4.0);
    }
    double ber = 0;
    for (int i = 0; i < 200; i++) {
      double snr = branchSnr / Math.pow(Math.sin((i + 0.5) * Math.PI / 400), 2);
      DMatrixRMaj sum = CommonOps_DDRM.identity(paths);
      CommonOps_DDRM.addEquals(sum, snr, echoes);
      ber += Math.pow(CommonOps_DDRM.det(sum), -antennas) / 400;
    }

    Estimate.ber(design, plain(design, Model.FLOAT, 3, 8000), 0).assertAgrees("BER", ber, 0);
  }

  /** DRAKE takes its paths' noise to be independent, which holds for one path or long codes. */
  @ParameterizedTest
  @CsvSource({"false, 3, 7, 0", "false, 3, 7, 1", "true, 1, 15, 1", "true, 3, 63, 1"})
  void llrsAreWrongAsOftenAsTheyClaim(boolean drake, int paths, int chips, int iteration) {
    Design design = LinearDesigns.coded(128, medium(channel(4, 2, paths, chips), drake), 2);
    double[] claimed = new double[5];
    double[] excess = new double[claimed.length];
    for (int frame = 0; frame < 40; frame++) {
      Detection detection = Detection.of(design, new OperatingPoint(1, 3), frame, iteration);
      for (int i = 0; i < detection.llrs.length; i++) {
        double size = Math.abs(detection.llrs[i]);
        if (size < claimed.length) {
          double chance = 1 / (1 + Math.exp(size));
          claimed[(int) size] += chance;
          excess[(int) size] += ((detection.llrs[i] < 0 ? 1 : 0) ^ detection.bits[i]) - chance;
        }
      }
    }

    for (int bin = 0; bin < claimed.length; bin++) {
      assertThat(claimed[bin]).isGreaterThan(25);
      assertThat(Math.abs(excess[bin]))
          .as("|LLR| from " + bin)
          .isLessThan(4 * Math.sqrt(claimed[bin]));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 2", "true, 2", "true, 1"})
  void bitTrueTracksFloat(boolean drake, int antennas) {
    Design design = LinearDesigns.coded(64, medium(channel(4, antennas, 3, 7), drake), 3);
    List<FrameResult> exact = plain(design, Model.FLOAT, 6, 24);
    List<FrameResult> fixed = plain(design, Model.FIXED, 6, 24);

    assertThat(errors(exact, 2)).isPositive().isLessThan(errors(exact, 0));
    for (int iteration = 0; iteration < 3; iteration++) {
      double expected = errors(exact, iteration);
      assertThat(errors(fixed, iteration)).isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
  }

  @Property(seed = "92", tries = 6)
  void aBatchEqualsItsFramesOneByOne(@ForAll long seed, @ForAll Model model) {
    RandomSpecs random = new RandomSpecs(seed);
    Design design = LinearDesigns.coded(12, medium(StbcDesigns.random(random), seed % 3 != 0), 2);
    Engine batched = Engine.of(design, model);
    int frames = batched.batchSize() + 2;

    assertThat(Engine.describePath(design, model)).startsWith("SIMD");
    assertThat(TestDesigns.simulate(batched, new OperatingPoint(1, 2), 0, frames))
        .usingRecursiveComparison()
        .isEqualTo(plain(design, model, 2, frames));
  }

  @Property(seed = "93", tries = 10)
  void aProbeSeesEveryDrakeSignalInItsSlots(@ForAll long seed) {
    Design design =
        LinearDesigns.coded(4, medium(StbcDesigns.random(new RandomSpecs(seed)), true), 1);
    Map<String, Integer> seen = new HashMap<>();
    new ProbedReceiver(
            design,
            block -> signal -> it -> seen.merge(block + signal.name(), it.index() + 1, Math::max))
        .run(new OperatingPoint(1, 5), 0);

    for (String block : List.of("quantizer", "detector", "decorrelator", "rake")) {
      assertThat(ProbedReceiver.signals(design).get(block))
          .allMatch(it -> seen.getOrDefault(block + it.name(), 0) == it.layout().slots().size());
    }
  }

  @ParameterizedTest
  @EnumSource
  void drakeAllocatesNothingForEachVector(Model model) {
    int vectors = 2000;
    Design design = LinearDesigns.coded(vectors, medium(channel(2, 2, 2, 7), true), 1);
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, 5), 0, 1);
    PlainDatapath datapath = PlainDatapath.of(design, model);
    datapath.load(frame);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (Activation run : design.iteration().get(0).activations()) {
        run.runOn(datapath);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }

    assertThat(allocated).isLessThan(vectors);
  }

  @ParameterizedTest
  @CsvSource({"false, FLOAT", "false, FIXED", "true, FLOAT", "true, FIXED"})
  void aCleanChannelMakesNoErrors(boolean drake, Model model) {
    Design design = LinearDesigns.coded(33, medium(channel(3, 2, 3, 15), drake), 2);

    assertThat(errors(plain(design, model, OperatingPoint.MAX_EBN0_DB, 4), 1)).isZero();
  }

  private static List<FrameResult> plain(Design design, Model model, double ebn0Db, int frames) {
    return TestDesigns.simulate(
        new Engine(design, PlainDatapath.of(design, model)),
        new OperatingPoint(1, ebn0Db),
        0,
        frames);
  }

  private static double errors(List<FrameResult> results, int iteration) {
    return results.stream().mapToDouble(it -> it.bitErrors()[iteration]).sum();
  }
}
