package turbofix.internal.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.Checkpoint;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.simulation.Simulator;

class OptimizationTest {
  private static final LoadedDesign DESIGN =
      DesignFile.parse(
          "small",
          "system { receiver = viterbi; frame = 100 }\ncode.forward = [7, 5]\ndecoder.llr = s(7,3)",
          List.of());

  @Test
  void aStoppedSearchHasNoWinnerAndResumesToTheSameOne(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint");
    try (ThreadPool pool = new ThreadPool(1)) {
      Checkpoint checkpoint = Checkpoint.start(file, new Conditions(Map.of(), Set.of()));
      Simulator first = Simulator.on(pool, checkpoint);
      Progress stopper =
          (fraction, activity) -> {
            if (activity.startsWith("trial 5,")) {
              first.stop();
            }
          };
      OptimizeResult stopped = optimize(first, Optional.empty(), stopper);
      checkpoint.save();
      Simulator second =
          Simulator.on(pool, Checkpoint.resume(file, new Conditions(Map.of(), Set.of())));

      assertThat(stopped.hasWinner()).isFalse();
      assertThat(stopped.text()).contains("is yet confirmed", "Trials: 4.");
      assertThat(optimize(second, Optional.empty(), Progress.NONE).text())
          .contains("The cheapest design found")
          .isEqualTo(optimize(Simulator.on(pool), Optional.empty(), Progress.NONE).text());
    }
  }

  /** On a cluster, a design may have run all its frames before the search asks for the first. */
  @Test
  void aDesignThatRanAheadReadsAsAnyOther() {
    Goal goal =
        new Goal(
            Target.fer(0.3),
            0.5,
            new Pins(DESIGN, List.of()),
            false,
            2048,
            Optional.empty(),
            Cost.GATES);
    try (ThreadPool pool = new ThreadPool(1)) {
      LossMeter meter = new LossMeter(Simulator.on(pool), goal.target(), 1);
      Curves curves = meter.measure(DESIGN, 400, Progress.NONE).curves();
      Witnesses none = new Witnesses(DESIGN, goal.target());
      try (FrameScreen local = new FrameScreen(meter, goal, curves, none, 1);
          FrameScreen cluster = new FrameScreen(meter, goal, curves, none, 8)) {
        cluster.anticipate(Stream.of(DESIGN));

        assertThat(cluster.read(DESIGN, db -> false)).isEqualTo(local.read(DESIGN, db -> false));
        assertThat(cluster.read(DESIGN, db -> true)).isEqualTo(local.read(DESIGN, db -> true));
      }
    }
  }

  @Test
  void withNoTimeItHoldsTheGivenDesignAndSaysThatItIsUnconfirmed() {
    try (ThreadPool pool = new ThreadPool(1)) {
      Simulator simulator = Simulator.on(pool);
      OptimizeResult result = optimize(simulator, Optional.of(Duration.ZERO), Progress.NONE);

      assertThat(result.hasWinner()).isFalse();
      assertThat(result.text()).contains("NOT CONFIRMED", "Trials: 0.");
      assertThat(result.warnings()).singleElement().asString().contains("time limit");
      assertThat(simulator.wasStopped()).as("the run counts as complete").isFalse();
    }
  }

  /** Two frames a point leave the first curves ragged. Even uncoded BPSK meets these by 6 dB. */
  @ParameterizedTest
  @CsvSource({"ber, 0.05", "ber, 0.01", "fer, 0.2"})
  void aFirstMeasurementThatIsOutOfTimeStillFindsTheTarget(String kind, double rate) {
    LoadedDesign design =
        DesignFile.parse(
            "short", "system { receiver = pccc; frame = 40; iterations = 2 }", List.of());
    Pins none = new Pins(design, List.of());
    Target target = kind.equals("ber") ? Target.ber(rate) : Target.fer(rate);
    Goal goal = new Goal(target, 0.1, none, false, 100, Optional.empty(), Cost.GATES);
    try (ThreadPool pool = new ThreadPool(1)) {
      for (long seed = 0; seed < 20; seed++) {
        Bench bench =
            new Bench(
                new RunRecord(design, seed, List.of()),
                goal,
                new Space(design, none, Cost.GATES),
                Simulator.on(pool),
                new TimeLimit(null, Optional.of(Duration.ofSeconds(1)), () -> 0));

        bench.open(0, Progress.NONE);

        assertThat(bench.screen().ebn0Db()).as("seed %s", seed).isLessThan(6);
        bench.close();
      }
    }
  }

  @Test
  void aTargetThatTheBudgetCannotShowIsNotBlamedOnTheDesign() {
    Pins none = new Pins(DESIGN, List.of());
    Goal goal = new Goal(Target.fer(1e-6), 0.1, none, false, 100, Optional.empty(), Cost.GATES);
    try (ThreadPool pool = new ThreadPool(1)) {
      RunRecord run = new RunRecord(DESIGN, 1, List.of());

      assertThatThrownBy(() -> Optimization.of(run, goal, Simulator.on(pool), Progress.NONE))
          .hasMessageContaining("raise --budget");
    }
  }

  @Test
  void theInputScaleIsNotHeldBackOnAFadingChannel() {
    LoadedDesign fading =
        DesignFile.parse("fading", DESIGN.text(), List.of("channel.type=rayleigh"));
    Pins rest = new Pins(fading, List.of("decoder", "viterbi", "quantizer.gain"));
    Goal goal = new Goal(Target.fer(0.3), 1, rest, false, 200, Optional.empty(), Cost.GATES);
    try (ThreadPool pool = new ThreadPool(1)) {
      RunRecord run = new RunRecord(fading, 1, List.of());

      assertThat(Optimization.of(run, goal, Simulator.on(pool), Progress.NONE).text())
          .contains("Trials: 1.");
    }
  }

  @Test
  void aWnraDecodersMetricIsSearched() {
    String text = "system { receiver = wnra; frame = 8; iterations = 1 }\nwnra.paths = 1";
    LoadedDesign wnra = DesignFile.parse("wnra", text, List.of("decoder.metric=s(12,4)"));
    List<String> others =
        wnra.settings().keySet().stream().filter(it -> !it.equals("decoder.metric")).toList();
    Goal goal =
        new Goal(
            Target.fer(0.3), 1, new Pins(wnra, others), false, 400, Optional.empty(), Cost.GATES);
    try (ThreadPool pool = new ThreadPool(1)) {
      RunRecord run = new RunRecord(wnra, 1, List.of());
      OptimizeResult result = Optimization.of(run, goal, Simulator.on(pool), Progress.NONE);
      assertThat(result.hasWinner()).isTrue();
      assertThat(result.text()).containsPattern("decoder.metric +s\\(12,4\\).* s\\([2-7],");
    }
  }

  /** The strong user's input clips at a high Eb/N0, and what is left of it swamps the weak one. */
  @ParameterizedTest
  @CsvSource({"10, true", "13, false"})
  void aSaturationFloorFailsADesignThatMeetsTheBudget(int inputBits, boolean floor) {
    String text =
        """
        system { receiver = uncoded; users = 2; frame = 200 }
        channel { correlation = 0.7; amplitudes = [1, 2] }
        quantizer.max_ebn0 = 14
        """;
    LoadedDesign design =
        DesignFile.parse("near-far", text, List.of("detector.input=s(" + inputBits + ",3)"));
    Pins all = new Pins(design, List.of("detector", "decoder", "quantizer"));
    Goal goal = new Goal(Target.ber(0.01), 0.3, all, false, 400, Optional.empty(), Cost.GATES);
    try (ThreadPool pool = new ThreadPool(1)) {
      RunRecord run = new RunRecord(design, 1, List.of());

      OptimizeResult result = Optimization.of(run, goal, Simulator.on(pool), Progress.NONE);

      assertThat(result.text())
          .containsPattern("upper bound in attempt 1 is 0\\.[012]")
          .contains(floor ? "It has an error floor" : "It shows no error floor");
      assertThat(result.hasWinner()).isEqualTo(!floor);
    }
  }

  private static OptimizeResult optimize(
      Simulator simulator, Optional<Duration> timeLimit, Progress progress) {
    Goal goal =
        new Goal(
            Target.fer(0.3), 0.5, new Pins(DESIGN, List.of()), false, 400, timeLimit, Cost.GATES);
    return Optimization.of(new RunRecord(DESIGN, 1, List.of()), goal, simulator, progress);
  }
}
