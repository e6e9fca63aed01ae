package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.runner.ProbedReceiver;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Tape;

/** The synchronising receiver against the bounds, and its bursts against frames run one by one. */
class SyncLinkTest {
  private static final int SYMBOLS = 64;

  /** QPSK at rate 1/2, so Es/N0 is Eb/N0. */
  private static final String LINK =
      """
      system { medium = sync; frame = 64; iterations = 6 }
      code { forward = [5, 7]; end = truncated }
      channel { modulation = qpsk }
      sync {
        phase = -25; frequency = 3e-4; gain = 0.7; timing = 0.2
        estimate = [phase, frequency, gain, timing]; grid_points = 5; grid_step = 1e-4
        acquisition = 2; burst = 5
      }
      """;

  private static Design design(String... settings) {
    return DesignFile.parse("sync", LINK, List.of(settings)).design();
  }

  /**
   * At 10 dB the decoder knows every symbol, so each estimate must be as good as the modified
   * Cramer-Rao bound says. The phase runs on by 7 degrees a frame.
   */
  @ParameterizedTest
  @EnumSource(Model.class)
  void everyEstimateIsUnbiasedAndMeetsItsBound(Model model) {
    double snr = 10;
    double n = SYMBOLS;
    double bandwidth = 1.0 / 12 + 0.35 * 0.35 * (0.25 - 2 / (Math.PI * Math.PI));
    double[] bounds = {
      Math.pow(180 / Math.PI, 2) * (2 * n - 1) / (n * (n + 1) * snr),
      3 / (2 * Math.PI * Math.PI * n * (n * n - 1) * snr),
      1 / (2 * n * snr),
      1 / (8 * Math.PI * Math.PI * bandwidth * n * snr)
    };
    Design design = design();
    List<FrameResult> frames = run(new Engine(design, PlainDatapath.of(design, model)), 10, 0, 300);

    for (int i = 0; i < bounds.length; i++) {
      int at = frames.get(0).measures().length - design.gauge().size() + i;
      double[] errors = frames.stream().mapToDouble(it -> it.measures()[at]).toArray();
      double square = Arrays.stream(errors).map(it -> it * it).average().orElseThrow();
      String name = design.measures().get(i).name();
      // Over 300 frames a mean square has a standard error of 8%, and a mean of 6% of a deviation.
      assertThat(square / bounds[i]).as(name).isBetween(0.7, 1.35);
      assertThat(Arrays.stream(errors).average().orElseThrow() / Math.sqrt(bounds[i]))
          .as(name)
          .isBetween(-0.3, 0.3);
    }
  }

  /** Frames stop at different stages, some ahead of their first update. */
  @Test
  void aLaneOfKernelsGivesWhatItsFramesGiveOneByOne() {
    Design design =
        design(
            "system.code=pccc",
            "code.feedback=7",
            "code.forward=5",
            "system.crc=crc24a",
            "system.stop=crc",
            "sync.symbols=hard");
    assertThat(Engine.describePath(design, Model.FIXED))
        .startsWith("SIMD")
        .doesNotContain("plain r", "plain s", "plain p");
    List<FrameResult> batched = run(Engine.of(design, Model.FIXED), 7, 3, 90);
    assertThat(batched).anyMatch(it -> it.iterations() == 0.5).anyMatch(it -> it.iterations() > 2);

    // The frames of a core's vectors come by another route: each with the inlets that it inherits.
    ProbedReceiver alone = new ProbedReceiver(design, ReceiverProbe.OFF);
    for (FrameResult frame : batched) {
      assertThat(alone.run(new OperatingPoint(1, 7), frame.frame()))
          .usingRecursiveComparison()
          .isEqualTo(frame);
    }
  }

  @Test
  void aPointThatIsRestoredWithinABurstEndsWithTheSameCounts() {
    Design design = design("sync.estimate=[phase]", "sync.timing=0", "sync.frequency=0");
    try (ThreadPool pool = new ThreadPool(2)) {
      Simulation simulation = Simulation.on(pool, design, List.of(Model.FIXED), 1, 1);
      PointCounts whole = simulation.newPoint(1);
      simulation.extend(whole, simulation.curves(), StopRule.frames(41), Progress.NONE);
      PointCounts begun = simulation.newPoint(1);
      simulation.extend(begun, simulation.curves(), StopRule.frames(13), Progress.NONE);
      PointCounts resumed = simulation.newPoint(1);
      Tape.restore(resumed, Tape.save(begun));
      simulation.extend(resumed, simulation.curves(), StopRule.frames(41), Progress.NONE);

      assertThat(whole.of(Model.FIXED).finalBits().errors()).isPositive();
      assertThat(Tape.save(resumed)).isEqualTo(Tape.save(whole));
    }
  }

  /** From 25 degrees off, one iteration does not get there, and nine frames of one do. */
  @Test
  void theRecursionAcquiresWhatOneFrameCannot() {
    double[] bias = new double[2];
    for (int i = 0; i < 2; i++) {
      Design design =
          design(
              "channel.modulation=qam16",
              "sync.estimate=[phase]",
              "sync.timing=0",
              "sync.frequency=0",
              "sync.phase=25",
              "system.iterations=1",
              "sync.burst=1",
              "sync.acquisition=" + 8 * i);
      Engine engine = new Engine(design, PlainDatapath.of(design, Model.FIXED));
      bias[i] =
          run(engine, 8, 0, 40).stream()
              .mapToDouble(it -> it.measures()[0])
              .average()
              .orElseThrow();
    }

    assertThat(bias[0]).isLessThan(-5);
    assertThat(bias[1]).isBetween(-1.5, 1.5);
  }

  private static List<FrameResult> run(Engine engine, double ebn0Db, long first, int count) {
    List<FrameResult> frames = new ArrayList<>();
    while (frames.size() < count) {
      int batch = Math.min(engine.batchSize(), count - frames.size());
      frames.addAll(engine.run(new OperatingPoint(1, ebn0Db), first + frames.size(), batch));
    }
    return frames;
  }
}
