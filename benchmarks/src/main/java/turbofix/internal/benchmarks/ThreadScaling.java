package turbofix.internal.benchmarks;

import java.util.List;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.simulation.Simulation;

/** Times the Monte-Carlo loop of {@code sim} itself, on a number of threads. */
final class ThreadScaling {
  private ThreadScaling() {}

  /** Returns data Mbit/s. */
  static double measure(Workload workload, int threads, long bits) {
    Design design = workload.design();
    long frames = bits / PointCounts.frameBits(design);
    try (ThreadPool pool = new ThreadPool(threads)) {
      Simulation simulation = Simulation.on(pool, design, List.of(workload.model), 1);
      // The first sweep sets up each thread's engine.
      sweep(simulation, workload, frames / 10);
      long start = System.nanoTime();
      sweep(simulation, workload, frames);
      return 1e3
          * (double) (frames * PointCounts.frameBits(design))
          / (double) (System.nanoTime() - start);
    }
  }

  private static void sweep(Simulation simulation, Workload workload, long frames) {
    simulation.sweep(List.of(workload.ebn0Db), StopRule.frames(frames), (fraction, activity) -> {});
  }
}
