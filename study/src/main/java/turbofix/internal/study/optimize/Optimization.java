package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.ranges.RangeStudy;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.Stopped;

/**
 * Finds the cheapest design within a loss budget, and confirms it. The seed screens the trials, the
 * next seed measures some of them, and each later seed serves one confirmation.
 */
public final class Optimization {
  private static final int MAX_ATTEMPTS = 5;
  private static final int MAX_REPAIRS = 4;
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
  private static final double FILL_BY = 0.62;
  private static final double ATTEMPT_BY = 0.85;
  private static final double CONFIRM_BY = 0.97;

  /**
   * A look for floors runs so many ordinary measurements' frames. Fades are rare, so more there.
   */
  private static final int FLOOR_EFFORT = 2;

  private static final int FADED_FLOOR_EFFORT = 6;

  /** The data bits from which the signals' ranges are taken. */
  private static final int RANGE_BITS = 1 << 13;

  final Space space;
  final Candidate given;
  final Trials trials;
  final List<Confirmation> confirmations = new ArrayList<>();

  /** Losses measured in full, on frames other than the screen's. */
  final Map<Trial, Loss> measured = new LinkedHashMap<>();

  final RunRecord run;
  final Goal goal;
  private final LoadedDesign start;
  private final Simulator simulator;
  private final long seed;
  private final LossMeter meter;
  private final boolean fades;
  private final Witnesses witnesses;
  private final TimeLimit timeLimit;
  private final Progress listener;
  private @Nullable FrameScreen screen;

  /** What a time limit leaves of the goal's frames, for the runs that no clock can cut short. */
  private long frames;

  private double aimDb;
  private double searchBy = TRADE_BY;
  private boolean cutShort;

  private Optimization(RunRecord run, Goal goal, Simulator simulator, Progress listener) {
    this.run = run;
    this.goal = goal;
    this.simulator = simulator;
    this.listener = listener;
    timeLimit = simulator.startClock(goal.timeLimit());
    start = run.loaded();
    seed = run.seed();
    if (!start.design().hasFixedModel() || start.design().blocks().isEmpty()) {
      throw new InputException("this design has no bit-true blocks, so there is no area to save");
    }
    Models.requireBits(start.design());
    space = new Space(start, goal.pins(), goal.cost());
    given = space.start();
    meter = meter(seed + 1);
    fades = start.design().link().medium().facts().fades();
    witnesses = new Witnesses(start, goal.target());
    frames = goal.frames();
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
            this::screen,
            goal.uniform(),
            n -> search.update(Math.tanh(1.5 * n / expected), "trial " + n + heldText()));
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
      search.cutShort = !simulator.wasStopped();
    } finally {
      Optional.ofNullable(search.screen).ifPresent(FrameScreen::close);
    }
    return new OptimizeResult(search, simulator.wasStopped());
  }

  private void perform() {
    Progress measuring = named(progress(0, MEASURED_SHARE), "measuring the design");
    measuring.update(0, "");
    Optional<Candidate> paced = goal.cost().pace().map(it -> new Pacing(space, it).start());
    Measurement first = meter.start(start);
    first.refine(goal.frames(), measuring, () -> timeLimit.check(MEASURE_BY));
    if (goal.timeLimit().isPresent()) {
      frames = timeLimit.choose("frames", () -> Effort.frames(first, goal.frames(), timeLimit));
      cutShort = frames < goal.frames();
    }
    screen =
        new FrameScreen(
            meter(seed),
            goal.withFrames(frames),
            first.curves(),
            witnesses,
            simulator.distantCores(start));
    Trial origin = trials.screen(given);
    measured.put(origin, first.loss());
    if (first.loss() instanceof Loss.Measured loss && screen().isNear(loss.db())) {
      trials.calibrate(origin, loss.db());
    }
    search(paced.map(trials::screen).orElse(origin));
    confirm(progress(SEARCH_SHARE, CONFIRMED_SHARE));
    measureFront(progress(CONFIRMED_SHARE, 1));
  }

  private FrameScreen screen() {
    return Objects.requireNonNull(screen);
  }

  private LossMeter meter(long seedOfFrames) {
    return new LossMeter(simulator, goal.target(), seedOfFrames, start);
  }

  /** Under a time limit, the clock may be further on than the work. */
  private Progress progress(double from, double to) {
    Progress timed =
        (done, activity) -> listener.update(Math.max(done, timeLimit.shareSpent()), activity);
    return timed.part(from, to);
  }

  private static Progress named(Progress progress, String activity) {
    return (fraction, unused) -> progress.update(fraction, activity);
  }

  private String heldText() {
    return trials
        .held(aimDb)
        .map(it -> ", best %s %s".formatted(it.size(), goal.cost().unit().words))
        .orElse("");
  }

  boolean timedOut() {
    return cutShort || timeLimit.wasReached();
  }

  /** The best design by the rough losses; the given one before any trial. */
  Optional<Candidate> unconfirmed() {
    if (trials.count() == 0) {
      return Optional.of(given);
    }
    return trials.held(aimDb).or(trials::nearest).map(it -> it.candidate);
  }

  Optional<Confirmation> winner() {
    return confirmations.stream().filter(it -> it.passes(goal.maxLossDb())).findFirst();
  }

  /** Also sets the screened loss that a design should keep to, if it is to pass. */
  private void search(Trial origin) {
    Descent descent =
        new Descent(space, trials, origin, goal.maxLossDb(), () -> timeLimit.check(searchBy));
    // In deep fades a held scale makes a floor, too faint for the screen, that all trials inherit.
    if (!fades) {
      String limit = Numbers.plain(Math.ceil(2 * screen().ebn0Db()) / 2);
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
    correctAim(vetted(descent.current(), REHEARSE_BY));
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
    RangeStudy study = new RangeStudy(design, seed);
    long frames = Math.max(1, RANGE_BITS / PointCounts.frameBits(design.design()));
    Progress alive = (fraction, activity) -> simulator.checkStop();
    try (ThreadPool pool = new ThreadPool(1)) {
      Map<String, String> narrower =
          study.run(study.defaultPoints(screen().ebn0Db()), frames, pool, alive).narrower();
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
    Confirmation rehearsal =
        test(1, seed + 1, best, measure(meter, best), 1, REHEARSE_BY, progress);
    measured.put(best, rehearsal.loss());
    noteFloor(rehearsal);
    if (rehearsal.hasFloor() && !fades) {
      screen().lookHarderForFloors(floorFrames());
    }
    if (rehearsal.loss() instanceof Loss.Measured loss) {
      trials.calibrate(best, loss.db());
      // One that the clock has cut short has a wider margin than the confirmation will.
      double part =
          (double) rehearsal.curves().frames(Curve.FIXED) / Confirmation.EFFORT / (double) frames;
      aimDb =
          goal.maxLossDb() - MARGINS * Confirmation.margin(loss, 1) * Math.sqrt(Math.min(1, part));
    }
  }

  private Confirmation test(
      int attempt,
      long seedOfFrames,
      Trial trial,
      Measurement measurement,
      int effort,
      double endBy,
      Progress progress) {
    List<FloorCheck.Point> floor =
        screen().floorCheck().run(measurement, floorFrames(), progress.part(0, 0));
    try {
      measurement.refine(
          effort * Confirmation.EFFORT * goal.frames(), progress, () -> timeLimit.check(endBy));
    } catch (Stopped stopped) {
      if (simulator.wasStopped()) {
        throw stopped;
      }
      cutShort = true;
    }
    return Confirmation.of(attempt, seedOfFrames, trial, measurement, floor);
  }

  private long floorFrames() {
    boolean atLength = fades && goal.timeLimit().isEmpty();
    return (atLength ? FADED_FLOOR_EFFORT : FLOOR_EFFORT) * frames;
  }

  /**
   * After a failure it falls back along the front, by at least the amount that it was over. Where
   * that would cost much, a near miss first gets more frames.
   */
  private void confirm(Progress progress) {
    Optional<Trial> next = trials.cheapestWithin(aimDb).or(trials::nearest);
    int effort = 1;
    for (int attempt = 1; next.isPresent() && attempt <= MAX_ATTEMPTS; attempt++) {
      if (attempt > 1 && timeLimit.check(ATTEMPT_BY)) {
        return;
      }
      Trial trial = vetted(next.get(), FILL_BY);
      long fresh = seed + 1 + attempt;
      Progress part = progress.part(1 - Math.scalb(2.0, -attempt), 1 - Math.scalb(1.0, -attempt));
      Confirmation result =
          test(
              attempt,
              fresh,
              trial,
              measure(meter(fresh), trial),
              effort,
              CONFIRM_BY,
              named(part, "confirming trial " + trial.number));
      confirmations.add(result);
      if (result.passes(goal.maxLossDb())) {
        return;
      }
      noteFloor(result);
      double over = Math.max(0, result.boundDb() - goal.maxLossDb());
      double lessDb = trials.lossDb(trial) - over - attempt * goal.maxLossDb() / 50;
      Optional<Trial> mended =
          result.hasFloor() ? repaired(trial, fresh, result.floor()) : Optional.empty();
      next =
          mended
              .filter(it -> over == 0 || trials.lossDb(it) <= lessDb)
              .or(
                  () ->
                      result.hasFloor() && mended.isEmpty()
                          ? trials.retreatFrom(trial, over > 0 ? lessDb : aimDb)
                          : trials.cheapestWithin(lessDb))
              .or(() -> trials.nearest().filter(it -> trials.lossDb(it) <= goal.maxLossDb()))
              .filter(trials::isEligible)
              .filter(it -> confirmations.stream().noneMatch(old -> old.trial().equals(it)));
      boolean costly =
          next.stream()
              .allMatch(it -> it.candidate.savingOf(trial.candidate) > Descent.LARGE_SAVING);
      boolean again =
          effort == 1 && costly && !cutShort && result.mayPassCloserLook(goal.maxLossDb());
      effort = again ? Confirmation.CLOSER_LOOK : 1;
      next = again ? Optional.of(trial) : next;
    }
  }

  /**
   * Rare fades make floors that are too faint for the screen. This looks for them at length, on the
   * rehearsal's frames, and mends the design until it has none.
   */
  private Trial vetted(Trial chosen, double endBy) {
    Trial trial = chosen;
    for (int repair = 0; fades && repair < MAX_REPAIRS && !timeLimit.check(endBy); repair++) {
      Progress progress =
          named(progress(SEARCH_SHARE, SEARCH_SHARE), "seeking floors in trial " + trial.number);
      List<FloorCheck.Point> floor =
          screen().floorCheck().run(measure(meter, trial), floorFrames(), progress);
      Optional<Trial> mended = repaired(trial, seed + 1, floor).filter(trials::isEligible);
      if (mended.isEmpty()) {
        break;
      }
      trial = mended.get();
    }
    return trial;
  }

  /** A design near this one without its floors, if it has any that the given design has not. */
  private Optional<Trial> repaired(Trial faulty, long seedOfFrames, List<FloorCheck.Point> floor) {
    if (!fades || !witnesses.learn(space.load(faulty.candidate), seedOfFrames, floor)) {
      return Optional.empty();
    }
    trials.doubtFloors();
    if (goal.uniform()) {
      UniformSearch.widened(space, faulty.candidate, witnesses::clear).ifPresent(trials::screen);
      return trials.cheapestWithin(Math.max(aimDb, trials.lossDb(faulty)));
    }
    return Optional.of(trials.screen(FloorRepair.of(space, faulty.candidate, witnesses::clear)));
  }

  private void noteFloor(Confirmation result) {
    if (result.hasFloor()) {
      result.trial().floorRatio = FloorCheck.worstRatio(result.floor());
      trials.doubtFloors();
    }
  }

  /** Takes the cheapest design at each of some evenly spaced losses. */
  private void measureFront(Progress progress) {
    for (int point = 1; point <= FRONT_POINTS && !timeLimit.check(ATTEMPT_BY); point++) {
      progress.update((point - 1.0) / FRONT_POINTS, "measuring the front");
      trials
          .cheapestWithin(FRONT_REACH * goal.maxLossDb() * point / FRONT_POINTS)
          .filter(it -> !measured.containsKey(it))
          .ifPresent(it -> measured.put(it, measure(meter, it).refine(frames, Progress.NONE)));
    }
  }

  private Measurement measure(LossMeter with, Trial trial) {
    return with.start(space.load(trial.candidate), (double) Confirmation.EFFORT * goal.frames());
  }
}
