package turbofix.internal.study.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.language.Overrides;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.loss.TargetSearch;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.Stopped;

/** Measures the loss and estimates the cost of each point of a grid. */
public final class Sweep {
  private final Grid grid;
  private final List<Outcome> planned = new ArrayList<>();

  private final boolean forLoss;
  private boolean countsAll = true;

  /** Resolved at the start, so that an edit to the design file cannot reach a running sweep. */
  private final Map<Integer, String> designs = new LinkedHashMap<>();

  /**
   * Checks every point, and refuses a sweep in which none can run.
   *
   * @param forLoss false for one that will {@link #runAt} one Eb/N0
   * @param loader reads the design with some more overrides
   */
  public Sweep(Grid grid, boolean forLoss, Function<List<String>, LoadedDesign> loader) {
    this.forLoss = forLoss;
    this.grid = grid;
    for (int point = 0; point < grid.size(); point++) {
      try {
        planned.add(plan(point, loader.apply(grid.overrides(point))));
      } catch (InputException refusal) {
        planned.add(Outcome.refused(point, Overrides.reason(refusal)));
      }
    }
    if (designs.isEmpty()) {
      throw Variation.refusal(
          "no point can run; with %s: %s"
              .formatted(String.join(", ", grid.overrides(0)), planned.get(0).note()));
    }
  }

  private Outcome plan(int point, LoadedDesign variant) {
    Design design = variant.design();
    if (forLoss && !design.hasFixedModel()) {
      return Outcome.refused(point, design.floatParts() + ", so it has no loss; give --ebn0");
    }
    if (forLoss) {
      Models.requireBits(design);
    }
    Area area = forLoss ? AreaEstimate.of(design).area() : Area.NONE;
    countsAll &= design.counted().part().isEmpty();
    designs.put(point, variant.text());
    return Outcome.notRun(point, area);
  }

  /** What is about to run. */
  public String plan() {
    int refused = grid.size() - designs.size();
    return "sweeping %s point%s%s"
        .formatted(
            designs.size(),
            designs.size() == 1 ? "" : "s",
            refused == 0 ? "" : "; the design language refuses " + refused + " more");
  }

  /** Leaves all other points to other runs, and returns how many are left to this one. */
  public int keepOnly(IntPredicate points) {
    designs.keySet().removeIf(point -> !points.test(point));
    return designs.size();
  }

  /**
   * Runs the points in order. If the user stops the run, the result has any that were finished.
   *
   * @param budget the frames that each model may run for a point, if not the usual number
   */
  public SweepResult run(
      Simulator simulator, Target target, long seed, OptionalLong budget, Progress progress) {
    LossMeter meter = new LossMeter(simulator, target, seed);
    List<Outcome> outcomes = new ArrayList<>(planned);
    each(
        progress,
        (point, variant, part) -> {
          Measurement measurement = meter.start(variant);
          measurement.refine(
              budget.orElseGet(() -> TargetSearch.defaultBudget(variant.design(), target)), part);
          outcomes.set(point, planned.get(point).with(measurement.loss(), measurement.curves()));
        });
    return new SweepResult(grid, target, outcomes, meter.hasOneReference(), countsAll);
  }

  /** The same for the error rates and measures of so many frames at one Eb/N0. */
  public SweepReport runAt(
      Simulator simulator, double ebn0Db, long seed, long frames, Progress progress) {
    FixedSnr result = new FixedSnr(grid, ebn0Db, planned);
    each(
        progress,
        (point, variant, part) ->
            result.add(
                point,
                simulator
                    .simulation(variant, Models.of(variant.design()), false, seed, (double) frames)
                    .sweep(List.of(ebn0Db), StopRule.frames(frames), part)));
    return result;
  }

  private interface Work {
    void measure(int point, LoadedDesign variant, Progress progress);
  }

  private void each(Progress progress, Work work) {
    double share = 1.0 / designs.size();
    int done = 0;
    for (Map.Entry<Integer, String> next : designs.entrySet()) {
      LoadedDesign variant = DesignFile.parse("sweep", next.getValue(), List.of());

      Progress part = progress.part(done * share, (done + 1) * share);
      String activity = "point " + ++done + " of " + designs.size();
      try {
        work.measure(next.getKey(), variant, (fraction, at) -> part.update(fraction, activity));
      } catch (Stopped stopped) {
        if (done == 1) {
          throw stopped;
        }
        break;
      }
    }
  }
}
