package turbofix.internal.study.loss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.simulation.Simulation;

/** One variant's loss against exact float, to which effort can be added. See {@link LossMeter}. */
public final class Measurement {
  private final Simulation simulation;
  private final Target target;
  private final TargetSearch search;
  private final Map<Double, PointCounts> spotChecks = new HashMap<>();

  Measurement(Simulation simulation, Target target) {
    this.simulation = simulation;
    this.target = target;
    search = new TargetSearch(simulation, target);
  }

  /**
   * Simulates until each model has run so many frames over all points, with those of earlier calls.
   *
   * @throws Stopped if the user ends the run; {@link #loss} then has the figure so far
   */
  public Loss refine(long frames, Progress progress) {
    return refine(frames, progress, () -> false);
  }

  /** The same, but no further round starts once {@code mustEnd} says so. */
  public Loss refine(long frames, Progress progress, BooleanSupplier mustEnd) {
    search.refine(frames, progress, mustEnd);
    return loss();
  }

  public Loss loss() {
    return curves().loss(target);
  }

  /** The points of the search. Their counts go on growing with {@link #refine}. */
  public Curves curves() {
    return search.curves();
  }

  /**
   * Runs both models on the same frames at one Eb/N0, apart from the search. A later call for the
   * same Eb/N0 goes on from these counts.
   *
   * @throws Stopped if the user ends the run
   */
  public PointCounts countsAt(double ebn0Db, StopRule rule, Progress progress) {
    return countsAt(ebn0Db, simulation.curves(), rule, progress);
  }

  /** The same for some curves alone. */
  public PointCounts countsAt(double ebn0Db, List<Curve> curves, StopRule rule, Progress progress) {
    PointCounts point = spotChecks.computeIfAbsent(ebn0Db, simulation::newPoint);
    simulation.extend(point, curves, rule, progress);
    return point;
  }
}
