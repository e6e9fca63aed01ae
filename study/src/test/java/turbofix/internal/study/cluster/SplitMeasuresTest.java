package turbofix.internal.study.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Simulator;

/** A design's measures, and its errors, must not depend on where or when its frames run. */
class SplitMeasuresTest {
  private static final StopRule RULE = new StopRule(30, 200);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "st-spreading | sts.diversity=adaptive sts.chips=4 sts.users=1 sts.paths=2 sts.delay_spread=1"
            + " sts.target_ber=0.1",
        "em-cdma | system.users=2 channel.correlation=0.3 system.iterations=2",
        "em-ofdm | ofdm.tones=4 ofdm.used=4 ofdm.delays=1 em.spacing=2 em.passes=1",
        "multiple-descriptions | ofdm.tones=4 ofdm.taps=2 descriptions.particles=3 system.frame=9",
        "blind-long-code | channel.chips=[[1,2],[2,1]] long_code.spread=2 long_code.rays=2 long_code.past=1 long_code.record=8 system.frame=16",
        "kl-ofdm | ofdm.tones=8 ofdm.taps=2 kl.spacing=4",
        "blind-equalizer | isi.taps=[1,1] system.iterations=2",
        "cdma-estimated | system.users=2 signature.length=3 system.iterations=2 code.forward=[5,7]"
      })
  void aClusterAndAResumedRunGiveTheSumsOfOneThread(String name, String settings) {
    LoadedDesign design =
        DesignFile.load(
            Path.of("..", "designs", name + ".tfx"),
            List.of(("system.frame=8 " + settings).split(" ")));
    try (ThreadPool one = new ThreadPool(1);
        ThreadPool two = new ThreadPool(2)) {
      Simulation local = simulation(Simulator.on(one), design);
      PointCounts whole = run(local, "", RULE);
      String begun = Tape.save(run(local, "", StopRule.frames(17)));
      Simulation distant = simulation(new InProcessCluster(2).simulator(), design);

      assertThat(
              whole
                  .of(Model.FIXED)
                  .measures()
                  .of(Statistic.of(design.design()).get(0), 0, 0)
                  .mean())
          .isPositive();
      assertThat(Tape.save(run(distant, "", RULE))).isEqualTo(Tape.save(whole));
      assertThat(Tape.save(run(simulation(Simulator.on(two), design), begun, RULE)))
          .isEqualTo(Tape.save(whole));
      // A loss drops the measures, which executors send all the same.
      assertThat(wrongFrames(new InProcessCluster(2).simulator(), design))
          .isEqualTo(wrongFrames(Simulator.on(one), design));
    }
  }

  private static Simulation simulation(Simulator simulator, LoadedDesign design) {
    return simulator.simulation(design, List.of(Model.values()), false, 3, 1);
  }

  private static PointCounts run(Simulation simulation, String saved, StopRule rule) {
    PointCounts point = simulation.newPoint(4);
    if (!saved.isEmpty()) {
      Tape.restore(point, saved);
    }
    simulation.extend(point, simulation.curves(), rule, Progress.NONE);
    return point;
  }

  private static List<Long> wrongFrames(Simulator simulator, LoadedDesign design) {
    return new LossMeter(simulator, Target.ber(0.1), 1)
        .start(design, 1)
        .countsAt(4, StopRule.frames(40), Progress.NONE)
        .of(Model.FIXED)
        .failedFrames();
  }
}
