package turbofix.internal.benchmarks.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.simulation.Simulator;

/** The short form of {@code benchmarks/run coverage}. */
class CoverageTest {
  private static final int RUNS = 200;

  @ParameterizedTest
  @CsvSource({"BER, 3e-3", "FER, 0.5"})
  void intervalsCoverTheClosedFormAndNoOtherValue(Target.Kind kind, double rate) {
    Target target = new Target(kind, rate);
    double truth = Truths.ofBiasedQuantiser(Coverage.UNCODED.design(), target);
    try (ThreadPool pool = new ThreadPool(1)) {
      Trial trial =
          Trial.of(
              Trial.Stop.at(2500).search(Simulator.on(pool), Coverage.UNCODED, target),
              truth,
              1,
              RUNS);
      assertThat(trial.isNominal()).as("coverage %s", trial.coverage()).isTrue();
      assertThat(new Trial(0, RUNS, trial.losses()).coverage()).isLessThan(0.5);
    }
  }
}
