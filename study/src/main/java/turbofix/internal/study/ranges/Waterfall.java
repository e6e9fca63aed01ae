package turbofix.internal.study.ranges;

import java.util.List;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.TargetSearch;
import turbofix.internal.study.simulation.Simulation;

/** Roughly where a receiver starts to work. It goes by float, which no poor format can stop. */
public final class Waterfall {
  private static final Target USUAL = Target.ber(1e-3);
  private static final int BUDGET_SHARE = 16;

  /** For a receiver that never works. */
  private static final double FALLBACK_DB = 5;

  private Waterfall() {}

  /** Returns the Eb/N0, in dB, from a short search. */
  public static double find(Design design, long seed, ThreadPool pool, Progress progress) {
    long budget =
        Math.max(TargetSearch.MIN_BUDGET, TargetSearch.defaultBudget(design, USUAL) / BUDGET_SHARE);
    Simulation simulation = Simulation.on(pool, design, List.of(Model.FLOAT), seed);
    return of(TargetSearch.run(simulation, USUAL, budget, progress), USUAL);
  }

  /** Returns the first Eb/N0 at which a simulation met a target, in dB and to the next tenth. */
  public static double of(Curves curves, Target target) {
    return curves.points(Model.FLOAT).stream()
        .filter(point -> target.count(point.of(Model.FLOAT)).rate() <= target.rate())
        .map(PointCounts::ebn0Db)
        .findFirst()
        .map(db -> Math.ceil(10 * db) / 10 + 0.0)
        .orElse(FALLBACK_DB);
  }
}
