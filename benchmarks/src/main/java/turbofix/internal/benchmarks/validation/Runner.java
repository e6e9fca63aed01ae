package turbofix.internal.benchmarks.validation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.simulation.Simulation;

/** Simulates each run once, however many references it serves. */
final class Runner {
  private final Path root;
  private final ThreadPool pool;
  private final long seed;
  private final Map<Run, ModelCounts> done = new HashMap<>();

  Runner(Path root, ThreadPool pool, long seed) {
    this.root = root;
    this.pool = pool;
    this.seed = seed;
  }

  Comparison compare(Reference reference) {
    return Comparison.of(reference, run -> done.computeIfAbsent(run, this::simulate));
  }

  private ModelCounts simulate(Run run) {
    return Simulation.on(pool, run.design(root), List.of(run.model()), seed, (double) run.frames())
        .sweep(List.of(run.ebn0Db()), StopRule.frames(run.frames()), Progress.NONE)
        .points()
        .get(0)
        .of(run.model());
  }
}
