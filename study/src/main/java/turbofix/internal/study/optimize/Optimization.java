package turbofix.internal.study.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.ranges.RangeStudy;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.Stopped;

/** Finds the cheapest design within a loss budget, and confirms it. */
public final class Optimization {
  private static final int FRONT_POINTS = 8;

  /** The front is measured up to this many times the budget. */
  static final double FRONT_REACH = 2.5;

  /** The aim, as a share of the budget, until the confirmation's margin is known. */
  private static final double FIRST_AIM = 0.9;

  /** Both measurements are noisy, so the aim lies this many margins below the budget. */
  private static final double MARGINS = 1.7;

  private static final double TRIALS_PER_MOVE = 1.5;

  /** Where each part ends, as a share of the progress bar. */
  private static final double MEASURED_SHARE = 0.05;

  private static final double SEARCH_SHARE = 0.75;
  private static final double CONFIRMED_SHARE = 0.93;

  /** The same as shares of a time limit. */
  private static final double MEASURE_BY = 0.2;

  private static final double TRADE_BY = 0.5;
  private static final double REHEARSE_BY = 0.58;
  static final double FILL_BY = 0.62;
  static final double ATTEMPT_BY = 0.85;
  static final double CONFIRM_BY = 0.97;

  /** The data bits from which the signals' ranges are taken. */
  private static final int RANGE_BITS = 1 << 13;

  final Space space;
  final Candidate given;
  final Trials trials;

  /** Losses measured in full, on frames other than the screen's. */
  final Map<Trial, Loss> measured = new LinkedHashMap<>();

  final RunRecord run;
  final Goal goal;
  private final LoadedDesign start;
  private final Simulator simulator;
  private final TimeLimit timeLimit;
  private final Bench bench;
  private final Progress listener;
  private final Examiner examiner;
  private double aimDb;
  private double searchBy = TRADE_BY;

  private Optimization(RunRecord run, Goal goal, Simulator simulator, Progress listener) {
    this.run = run;
    this.goal = goal;
    this.simulator = simulator;
    this.listener = listener;
    timeLimit = simulator.startClock(goal.timeLimit());
    start = run.loaded();
    if (!start.design().hasFixedModel() || start.design().blocks().isEmpty()) {
      throw new InputException("this design has no bit-true blocks, so there is no area to save");
    }
    Models.requireBits(start.design());
    space = new Space(start, goal.pins(), goal.cost());
    given = space.start();
    bench = new Bench(run, goal, space, simulator, timeLimit);
    aimDb = FIRST_AIM * goal.maxLossDb();
    if (goal.uniform() && space.formats(start).isEmpty()) {
      throw new InputException("--uniform needs a format that is not pinned");
    }
    if (goal.cost().pace().isPresent() && !start.design().hasCore()) {
      throw new InputException("--throughput needs a core, and " + start.design().floatParts());
    }
    double expected = TRIALS_PER_MOVE * space.moves(start, false).size() * (goal.uniform() ? 3 : 1);
    Progress search = progress(MEASURED_SHARE, SEARCH_SHARE);
    trials =
        new Trials(
            space,
            bench::screen,
            goal.uniform(),
            n -> search.update(Math.tanh(1.5 * n / expected), "trial " + n + heldText()));
    examiner = new Examiner(bench, trials, progress(SEARCH_SHARE, SEARCH_SHARE));
  }

  /** If the user stops it after the first trial, it returns what was found until then. */
  public static OptimizeResult of(
      RunRecord run, Goal goal, Simulator simulator, Progress progress) {
    Optimization search = new Optimization(run, goal, simulator, progress);
    try {
      search.perform();
    } catch (Stopped stopped) {
      if (simulator.wasStopped() && search.trials.count() == 0) {
        throw stopped;
      }
      search.bench.noteStop();
    } finally {
      search.bench.close();
    }
    return new OptimizeResult(search, simulator.wasStopped());
  }

  private void perform() {
    Progress measuring = named(progress(0, MEASURED_SHARE), "measuring the design");
    measuring.update(0, "");
    Optional<Candidate> paced = goal.cost().pace().map(it -> new Pacing(space, it).start());
    Measurement first = bench.open(MEASURE_BY, measuring);
    Trial origin = trials.screen(given);
    measured.put(origin, first.loss());
    if (first.loss() instanceof Loss.Measured loss && bench.screen().isNear(loss.db())) {
      trials.calibrate(origin, loss.db());
    }
    Descent descent =
        new Descent(
            space,
            trials,
            paced.map(trials::screen).orElse(origin),
            goal.maxLossDb(),
            () -> timeLimit.check(searchBy),
            simulator::offer);
    search(descent);
    examiner.confirm(descent, aimDb, progress(SEARCH_SHARE, CONFIRMED_SHARE));
    measureFront(progress(CONFIRMED_SHARE, 1));
  }

  /** Under a time limit, the clock may be further on than the work. */
  private Progress progress(double from, double to) {
    Progress timed =
        (done, activity) -> listener.update(Math.max(done, timeLimit.shareSpent()), activity);
    return timed.part(from, to);
  }

  static Progress named(Progress progress, String activity) {
    return (fraction, unused) -> progress.update(fraction, activity);
  }

  private String heldText() {
    return trials
        .held(aimDb)
        .map(it -> ", best %s %s".formatted(it.size(), goal.cost().unit().words))
        .orElse("");
  }

  boolean timedOut() {
    return bench.wasCutShort() || timeLimit.wasReached();
  }

  /** The best design by the rough losses; the given one before any trial. */
  Optional<Candidate> unconfirmed() {
    if (trials.count() == 0) {
      return Optional.of(given);
    }
    return trials.held(aimDb).or(trials::nearest).map(it -> it.candidate);
  }

  List<Confirmation> confirmations() {
    return examiner.confirmations();
  }

  Optional<Confirmation> winner() {
    return confirmations().stream().filter(it -> it.passes(goal.maxLossDb())).findFirst();
  }

  /** Also sets the screened loss that a design should keep to, if it is to pass. */
  private void search(Descent descent) {
    // In deep fades a held scale makes a floor, too faint for the screen, that all trials inherit.
    if (!bench.fades) {
      String limit = Numbers.plain(Math.ceil(2 * bench.screen().ebn0Db()) / 2);
      leap(descent, design -> Map.of(Space.MAX_EBN0, limit));
    }
    leap(descent, this::narrowerByRanges);
    if (goal.uniform()) {
      new UniformSearch(space, trials, descent, aimDb).run();
    } else {
      descent.trade(aimDb);
    }
    Trial best = trials.cheapestWithin(aimDb).or(trials::nearest).orElse(null);
    if (best == null) {
      return;
    }
    descent.restart(best, goal.uniform());
    descent.fill(aimDb);
    correctAim(examiner.vetted(descent.current(), aimDb, REHEARSE_BY));
    searchBy = FILL_BY;
    if (trials.cheapestWithin(aimDb).isEmpty()) {
      descent.trade(aimDb);
    }
    descent.restart(trials.cheapestWithin(aimDb).orElse(descent.current()), goal.uniform());
    descent.fill(aimDb);
  }

  /**
   * Takes changes that save many trials, such as a held input scale, if they cost next to nothing.
   */
  private void leap(Descent descent, Function<LoadedDesign, Map<String, String>> changes) {
    LoadedDesign design = space.load(descent.current().candidate);
    Optional.of(design)
        .filter(it -> !descent.mustEnd())
        .flatMap(it -> space.apply(it, changes.apply(it)))
        .map(trials::screen)
        .filter(it -> descent.score(it) <= descent.score(descent.current()) + goal.maxLossDb() / 10)
        .ifPresent(it -> descent.restart(it, false));
  }

  private Map<String, String> narrowerByRanges(LoadedDesign design) {
    RangeStudy study = new RangeStudy(design, run.seed());
    long frames = Math.max(1, RANGE_BITS / PointCounts.frameBits(design.design()));
    Progress alive = (fraction, activity) -> simulator.checkStop();
    try (ThreadPool pool = new ThreadPool(1)) {
      Map<String, String> narrower =
          study.run(study.defaultPoints(bench.screen().ebn0Db()), frames, pool, alive).narrower();
      narrower.keySet().retainAll(space.signals(design).keySet());
      return narrower;
    }
  }

  /** A search favours designs that suit its frames. A rehearsal on others shows by how much. */
  private void correctAim(Trial best) {
    if (timeLimit.check(REHEARSE_BY)) {
      return;
    }
    Progress progress =
        named(progress(SEARCH_SHARE, SEARCH_SHARE), "rehearsing trial " + best.number);
    Confirmation rehearsal = examiner.test(0, best, 1, REHEARSE_BY, progress);
    measured.put(best, rehearsal.loss());
    examiner.noteFloor(rehearsal);
    if (rehearsal.hasFloor() && !bench.fades) {
      bench.screen().lookHarderForFloors(examiner.floorFrames());
    }
    if (rehearsal.loss() instanceof Loss.Measured loss) {
      trials.calibrate(best, loss.db());
      // One that the clock has cut short has a wider margin than the confirmation will.
      double part =
          (double) rehearsal.curves().frames(Curve.FIXED)
              / Confirmation.EFFORT
              / (double) bench.frames();
      aimDb =
          goal.maxLossDb() - MARGINS * Confirmation.margin(loss, 1) * Math.sqrt(Math.min(1, part));
    }
  }

  /** Takes the cheapest design at each of some evenly spaced losses. */
  private void measureFront(Progress progress) {
    for (int point = 1; point <= FRONT_POINTS && !timeLimit.check(ATTEMPT_BY); point++) {
      progress.update((point - 1.0) / FRONT_POINTS, "measuring the front");
      trials
          .cheapestWithin(FRONT_REACH * goal.maxLossDb() * point / FRONT_POINTS)
          .filter(it -> !measured.containsKey(it))
          .ifPresent(
              it -> measured.put(it, bench.measure(it, 0).refine(bench.frames(), Progress.NONE)));
    }
  }
}
