package turbofix.internal.benchmarks.validation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.simulation.Simulation;

/** Simulates each run once, however many references it serves. */
record Runner(Path root, ThreadPool pool, long seed, Map<Run, ModelCounts> done) {
  Runner(Path root, ThreadPool pool, long seed) {
    this(root, pool, seed, new HashMap<>());
  }

  Comparison compare(Reference reference) {
    return Comparison.of(reference, run -> done.computeIfAbsent(run, this::simulate));
  }

  private ModelCounts simulate(Run run) {
    Design design = Program.shipped(root, run.designName(), run.overrides());
    return Simulation.on(pool, design, List.of(run.model()), seed, (double) run.frames())
        .sweep(List.of(run.ebn0Db()), StopRule.frames(run.frames()), Progress.NONE)
        .points()
        .get(0)
        .of(run.model());
  }
}
