package turbofix.internal.study.loss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Crossing;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Stopped;

/**
 * Finds where each model's error rate falls to a target, and spends frames there. Every step
 * follows from the counts alone, so a search repeats exactly.
 */
public final class TargetSearch {
  /** The least budget, in frames, that lets a search cover its whole range. */
  public static final long MIN_BUDGET = 100;

  private static final int SCOUT_FRAME_ERRORS = 30;
  private static final int SCOUTS_PER_BUDGET = 50;
  private static final int ROUNDS_PER_BUDGET = 16;

  /** Rounds grow with the frames so far, so that an early stop comes early. */
  private static final int ROUNDS_PER_DOUBLING = 4;

  /** Finding the range takes this part of a default budget. */
  private static final double RANGE_SHARE = 0.25;

  /** A closer point that comes later than this could not get enough frames to be of use. */
  private static final double MAX_SCOUT_SHARE = 0.5;

  /** A point with little weight still sets the slope, and the next round may lean on it. */
  private static final double LEAST_WEIGHT = 0.25;

  private static final double DEFAULT_BIT_ERRORS = 20_000;
  private static final double DEFAULT_CODEWORD_ERRORS = 1_000;
  private static final long DEFAULT_BUDGET_FRAMES = 800;

  private final Simulation simulation;
  private final Target target;
  private final NavigableMap<Double, PointCounts> points = new TreeMap<>();
  private long budget;
  private long scoutFrames;
  private Progress progress = Progress.NONE;

  TargetSearch(Simulation simulation, Target target) {
    Models.requireBits(simulation.design());
    this.simulation = simulation;
    this.target = target;
  }

  /** A budget, in frames, that gives a useful loss figure at a target. */
  public static long defaultBudget(Design design, Target target) {
    double errorsAtRateOne =
        target.kind() == Target.Kind.BER
            ? DEFAULT_BIT_ERRORS / design.counted().bits()
            : DEFAULT_CODEWORD_ERRORS / design.counted().users().size();
    return Math.max(DEFAULT_BUDGET_FRAMES, Math.round(errorsAtRateOne / target.rate()));
  }

  /**
   * Returns curves through the target, for {@link Curves#loss}. Each model runs at most {@code
   * budgetFrames} frames in all, most of them at the points on either side of the target.
   */
  public static Curves run(
      Simulation simulation, Target target, long budgetFrames, Progress progress) {
    TargetSearch search = new TargetSearch(simulation, target);
    search.allow(budgetFrames, progress);
    try {
      search.locate();
      search.surroundings().forEach(ebn0 -> search.scout(ebn0, simulation.curves()));
      search.refine(budgetFrames, progress, () -> false);
    } catch (Stopped stopped) {
      throw stopped.after(search.curves());
    }
    return search.curves();
  }

  /** Returns Eb/N0 values, in dB, that show the curves on their way through the target. */
  public static SortedSet<Double> range(Simulation simulation, Target target, Progress progress) {
    TargetSearch search = new TargetSearch(simulation, target);
    long budget = defaultBudget(simulation.design(), target);
    search.allow(budget, (fraction, activity) -> progress.update(fraction / RANGE_SHARE, activity));
    try {
      do {
        search.locate();
      } while (search.spent() < budget * RANGE_SHARE && search.round());
    } catch (Stopped stopped) {
      throw stopped.after(search.curves());
    }
    NavigableSet<Double> range = new TreeSet<>(search.points.keySet());
    // Points far beyond the target would take long, and find no errors.
    search.crossings().stream()
        .map(crossing -> crossing.below().ebn0Db())
        .max(Double::compare)
        .ifPresent(last -> range.tailSet(last, false).clear());
    range.addAll(search.surroundings());
    return range;
  }

  /** Goes on from where the search stands. */
  void refine(long frames, Progress listener, BooleanSupplier mustEnd) {
    allow(frames, listener);
    do {
      locate();
    } while (!mustEnd.getAsBoolean() && round());
    listener.update(1, "done");
  }

  Curves curves() {
    return simulation.curves(points.values());
  }

  private void allow(long frames, Progress listener) {
    if (frames < MIN_BUDGET) {
      throw new IllegalArgumentException("a search needs " + MIN_BUDGET + " frames or more");
    }
    budget = frames;
    progress = listener;
    // A large budget must not make the first steps long.
    scoutFrames = Math.min(frames, 4 * defaultBudget(simulation.design(), target));
    scoutFrames /= SCOUTS_PER_BUDGET;
  }

  private long spent() {
    return simulation.curves().stream().mapToLong(curves()::frames).max().orElseThrow();
  }

  private List<Crossing> crossings() {
    Curves curves = curves();
    return curves.curves().stream().flatMap(it -> curves.crossing(it, target).stream()).toList();
  }

  /** Adds points until each model has a tight bracket, or has none in the whole range. */
  private void locate() {
    boolean added;
    do {
      added = false;
      for (Curve curve : simulation.curves()) {
        while (nextPoint(curve).map(ebn0 -> scout(ebn0, List.of(curve))).orElse(false)) {
          added = true;
        }
      }
    } while (added);
  }

  private Optional<Double> nextPoint(Curve curve) {
    Curves curves = curves();
    return Brackets.outward(curves, curve, target)
        .or(
            () ->
                curves
                    .crossing(curve, target)
                    .filter(it -> !it.isMeasured() || spent() < budget * MAX_SCOUT_SHARE)
                    .flatMap(crossing -> Brackets.closer(curves, crossing)));
  }

  /** Two points before each bracket and one after it give the curve a shape. */
  private List<Double> surroundings() {
    return crossings().stream()
        .flatMap(
            it -> Stream.of(-3, -1, 2).map(steps -> it.above().ebn0Db() + steps * it.widthDb()))
        .filter(ebn0 -> ebn0 >= Target.LOWEST_DB && ebn0 <= Target.HIGHEST_DB)
        .toList();
  }

  /** Gives frames to the point that needs them most; false if none does, or none are left. */
  private boolean round() {
    List<Need> needs = needs();
    Need neediest = needs.stream().max(Comparator.comparingDouble(Need::urgency)).orElse(null);
    if (neediest == null) {
      return false;
    }
    PointCounts point = neediest.point();
    List<Curve> sharing =
        needs.stream().filter(it -> it.point().equals(point)).map(Need::curve).toList();
    long frames =
        Math.min(budget / ROUNDS_PER_BUDGET, Math.max(scoutFrames, spent() / ROUNDS_PER_DOUBLING));
    return spend(point, sharing, Long.MAX_VALUE, point.frames(neediest.curve()), frames);
  }

  /** A curve's wish for frames at a point, which is to get them in proportion to its weight. */
  private record Need(PointCounts point, Curve curve, double weight) {
    double urgency() {
      return weight / point.frames(curve);
    }
  }

  private List<Need> needs() {
    Curves curves = curves();
    List<Need> needs = new ArrayList<>();
    for (Curve curve : curves.curves()) {
      Crossing crossing = curves.crossing(curve, target).orElse(null);
      if (crossing != null) {
        crossing.points().forEach(it -> needs.add(new Need(it, curve, weight(crossing, it))));
      } else if (curves.points(curve).stream().noneMatch(it -> target.isMetAt(it, curve))) {
        // It is a floor only once no point is in doubt.
        curves.points(curve).stream()
            .filter(it -> !target.isClearlyMissedAt(it, curve))
            .forEach(it -> needs.add(new Need(it, curve, 1)));
      }
    }
    return needs;
  }

  /** Neyman's allocation, held within limits, since the rates that it rests on are noisy. */
  private double weight(Crossing crossing, PointCounts point) {
    if (!crossing.isMeasured()) {
      return point.equals(crossing.below()) ? 1 : LEAST_WEIGHT;
    }
    double rarity = Math.min(4, Math.max(0.1, target.rate() / crossing.count(point).rate()));
    return Math.max(LEAST_WEIGHT, Math.abs(crossing.weight(point))) * Math.sqrt(rarity);
  }

  /** Runs a few frames of those curves that are new to a point; false if that ran nothing. */
  private boolean scout(double ebn0Db, List<Curve> curves) {
    PointCounts fresh = simulation.newPoint(ebn0Db);
    PointCounts point = points.computeIfAbsent(fresh.ebn0Db(), key -> fresh);
    List<Curve> newcomers = curves.stream().filter(curve -> point.frames(curve) == 0).toList();
    return !newcomers.isEmpty() && spend(point, newcomers, SCOUT_FRAME_ERRORS, 0, scoutFrames);
  }

  private boolean spend(
      PointCounts point, List<Curve> curves, long frameErrors, long from, long frames) {
    long end = from + frames;
    // Whole batches where there are several: a part of one takes as long as all of it.
    end -= frames < FrameBatch.MAX_FRAMES ? 0 : end % FrameBatch.MAX_FRAMES;
    for (Curve curve : curves) {
      end = Math.min(end, point.frames(curve) + budget - curves().frames(curve));
    }
    if (end <= from) {
      return false;
    }
    simulation.extend(
        point,
        curves,
        new StopRule(frameErrors, end),
        (fraction, activity) -> progress.update((double) spent() / budget, activity));
    return true;
  }
}
