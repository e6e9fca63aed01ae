package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Average;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.workers.LocalWorkers;

/** Short simulations of ready designs, on the plain models, which need no warm-up. */
final class Trials {
  private Trials() {}

  /** Takes overrides that are parted by spaces. */
  static Design design(String name, String settings) {
    Path file = Path.of("..", "designs", name + ".tfx");
    return DesignFile.load(file, settings.isEmpty() ? List.of() : List.of(settings.split(" ")))
        .design();
  }

  static PointCounts simulate(Design design, List<Model> models, double db, int frames) {
    try (ThreadPool pool = new ThreadPool(1)) {
      LocalWorkers workers =
          new LocalWorkers(pool, model -> new Engine(design, PlainDatapath.of(design, model)));
      return new Simulation(design, models, 1, workers)
          .sweep(List.of(db), StopRule.frames(frames), Progress.NONE)
          .points()
          .get(0);
    }
  }

  static PointCounts simulate(Design design, double db, int frames) {
    return simulate(design, Models.of(design), db, frames);
  }

  static ModelCounts inFloat(Design design, double db, int frames) {
    return simulate(design, List.of(Model.FLOAT), db, frames).of(Model.FLOAT);
  }

  static double predicted(Design design, String quantity, String name, double db) {
    return design.predictions().stream()
        .filter(it -> it.quantity().equals(quantity) && it.name().equals(name))
        .findFirst()
        .orElseThrow()
        .at(db);
  }

  /** A measure after the last iteration. */
  static Average measured(Design design, ModelCounts counts, String quantity) {
    Statistic statistic =
        Statistic.of(design).stream()
            .filter(it -> it.quantity().equals(quantity))
            .findFirst()
            .orElseThrow();
    return counts.measures().of(statistic, design.reportedIterations().size() - 1, 0);
  }

  /** Passes within twice the 95% interval, which is four standard errors. */
  static void expect(Average average, double value) {
    assertThat(average.mean())
        .isCloseTo(value, within(2 * (average.interval().orElseThrow().high() - average.mean())));
  }

  /** Passes within four standard errors of both. */
  static void expect(ErrorCount count, double rate, double itsError) {
    assertThat(count.rate())
        .isCloseTo(rate, within(4 * Math.hypot(count.standardError(), itsError)));
  }
}
