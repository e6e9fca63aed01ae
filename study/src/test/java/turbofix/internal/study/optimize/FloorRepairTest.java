package turbofix.internal.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.simulation.Simulator;

class FloorRepairTest {
  private static final Target TARGET = Target.fer(0.1);
  private static final LoadedDesign GIVEN =
      DesignFile.parse(
          "fading",
          """
          system { receiver = mimo; users = 1; frame = 14; iterations = 1 }
          code.forward = [5, 7]
          mimo { transmit = 2; receive = 2; layout = vblast; modulation = qpsk; fading = per-frame }
          """,
          List.of());

  private final Space space = new Space(GIVEN, new Pins(GIVEN, List.of()), Cost.GATES);

  /** At 20 dB the matched filter's output is far above 8, and clipping it spoils the cancelling. */
  @Test
  void theClippedInputIsWidenedAndTheHarmlessChangeIsKept() {
    Candidate faulty =
        space
            .apply(GIVEN, Map.of("detector.input", "s(8,4)", "decoder.posterior", "s(3,2)"))
            .orElseThrow();
    List<FloorCheck.Point> floor = check(faulty, 1);
    assertThat(FloorCheck.worstRatio(floor)).isGreaterThan(2);

    Witnesses witnesses = new Witnesses(GIVEN, TARGET);
    assertThat(witnesses.learn(space.load(faulty), 1, floor)).isTrue();
    assertThat(witnesses.clear(space.load(faulty))).isFalse();
    assertThat(witnesses.clear(GIVEN)).isTrue();

    Candidate mended = FloorRepair.of(space, faulty, witnesses::clear);
    assertThat(mended.changes().get("decoder.posterior")).startsWith("s(3,2)");
    assertThat(mended.changes().getOrDefault("detector.input", "")).doesNotStartWith("s(8,");
    assertThat(FloorCheck.worstRatio(check(mended, 2))).isLessThan(1);
  }

  @Test
  void aFormatGetsOnlyTheBitsThatItNeedsAndAtTheRightEnd() {
    Candidate faulty = space.apply(GIVEN, Map.of("detector.input", "s(6,1)")).orElseThrow();
    Candidate mended =
        FloorRepair.of(space, faulty, it -> space.signals(it).get("detector.input").fraction() > 2);
    assertThat(mended.changes().get("detector.input")).startsWith("s(8,3)");
  }

  @Test
  void aFloorThatTheGivenDesignHasCannotBeMended() {
    Candidate faulty = space.apply(GIVEN, Map.of("detector.input", "s(8,4)")).orElseThrow();
    LoadedDesign design = space.load(faulty);
    assertThat(new Witnesses(design, TARGET).learn(design, 1, check(faulty, 1))).isFalse();
  }

  private List<FloorCheck.Point> check(Candidate candidate, long seed) {
    try (ThreadPool pool = new ThreadPool(1)) {
      LossMeter meter = new LossMeter(Simulator.on(pool), TARGET, seed);
      return new FloorCheck(TARGET, 0.3, 6, 20)
          .run(meter.start(space.load(candidate)), 1024, Progress.NONE);
    }
  }
}
