package turbofix.internal.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.language.DesignFile;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.Checkpoint;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.HeatMap;
import turbofix.internal.study.simulation.Simulator;

class SweepTest {
  private static final Target TARGET = Target.ber(1e-2);
  private static final String UNCODED = "system { receiver = uncoded; frame = 256 }";

  /** Steps of 4 that round to the nearest; steps of 256, which hold nothing; and no format. */
  private static final Grid GRID =
      Grid.parse(
          List.of("decoder.llr=s(6,-2) half-away,s(4,-8) half-away,s(1,0)", "quantizer.gain=1,2"));

  private static List<Outcome> run(Simulator simulator, Progress progress) {
    return new Sweep(GRID, true, more -> DesignFile.parse("d", UNCODED, more))
        .run(simulator, TARGET, 1, OptionalLong.of(2000), progress)
        .outcomes();
  }

  /**
   * A one is wrong once its LLR, of mean -4x and variance 8x at Eb/N0 = x, passes -t, and a zero
   * once its own falls below -t. The mean of the two Q functions is 0.01 at 4.323 dB for t = 0, at
   * 4.508 dB for t = 1 and at 4.932 dB for t = 2.
   */
  @Test
  void eachPointGetsItsOwnLossFloorOrRefusal() {
    try (ThreadPool pool = new ThreadPool(2)) {
      List<Outcome> outcomes = run(Simulator.on(pool), Progress.NONE);
      assertThat(outcomes.get(0).measured().db()).isCloseTo(4.932 - 4.323, within(0.1));
      assertThat(outcomes.get(1).measured().db()).isCloseTo(4.508 - 4.323, within(0.1));
      assertThat(outcomes.get(2).status()).isEqualTo(Outcome.Status.FLOOR);
      assertThat(outcomes.get(2).note()).contains("floor");
      assertThat(outcomes.subList(4, 6))
          .extracting(Outcome::status, Outcome::note)
          .containsOnly(
              tuple(
                  Outcome.Status.REFUSED,
                  "decoder.llr would have 1 bits, and a signal can have 2 to 28"));

      String byGain2 = SweepTables.db(outcomes.get(1).measured().db());
      HeatMap map = new SweepCharts("d", GRID, TARGET, outcomes).lossMaps().get(0);
      assertThat(map.rows().values()).containsExactly("1", "2");
      assertThat(map.cells().subList(1, 4))
          .extracting(HeatMap.Cell::text)
          .containsExactly("floor", "refused", byGain2);
    }
  }

  @Test
  void onlyASettingThatFloatFeelsIsSaidToMoveIt() {
    // So few bits that float's crossing is noisy, and each point's search leaves another.
    SweepResult same = noisy("decoder.llr=s(6,-3:2) half-away");
    DoubleSummaryStatistics floats =
        same.outcomes().stream()
            .filter(Outcome::isMeasured)
            .mapToDouble(it -> it.measured().floatEbn0Db())
            .summaryStatistics();
    assertThat(floats.getMax() - floats.getMin()).isGreaterThan(0.15);
    assertThat(same.warnings()).noneMatch(it -> it.startsWith("float itself needs"));

    assertThat(noisy("channel.amplitudes=[1],[2]").warnings())
        .anyMatch(it -> it.startsWith("float itself needs"));
  }

  private static SweepResult noisy(String variation) {
    String design = "system { receiver = uncoded; frame = 32 }";
    try (ThreadPool pool = new ThreadPool(2)) {
      return new Sweep(
              Grid.parse(List.of(variation)), true, more -> DesignFile.parse("d", design, more))
          .run(Simulator.on(pool), TARGET, 1, OptionalLong.of(200), Progress.NONE);
    }
  }

  @Test
  void aStoppedSweepKeepsItsPointsAndResumesToTheSameCounts(@TempDir Path out) {
    Path file = out.resolve("sweep.checkpoint");
    try (ThreadPool pool = new ThreadPool(2)) {
      Checkpoint checkpoint = Checkpoint.start(file, new Conditions(Map.of(), Set.of()));
      Simulator stopped = Simulator.on(pool, checkpoint);
      List<Outcome> partial =
          run(
              stopped,
              (fraction, activity) -> {
                if (fraction > 0.3) {
                  stopped.stop();
                }
              });
      checkpoint.save();
      assertThat(partial.subList(0, 3))
          .extracting(Outcome::status)
          .containsExactly(Outcome.Status.MEASURED, Outcome.Status.NOT_RUN, Outcome.Status.NOT_RUN);

      List<Outcome> resumed =
          run(
              Simulator.on(pool, Checkpoint.resume(file, new Conditions(Map.of(), Set.of()))),
              Progress.NONE);
      List<Outcome> unbroken = run(Simulator.on(pool), Progress.NONE);
      assertThat(new SweepTables(GRID, resumed).rates().text())
          .isEqualTo(new SweepTables(GRID, unbroken).rates().text());
    }
  }
}
