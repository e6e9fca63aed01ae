package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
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
  private static final double SEARCH_SHARE = 0.75;
  private static final double CONFIRMED_SHARE = 0.93;

  final Goal goal;
  final Space space;
  final List<Confirmation> confirmations = new ArrayList<>();

  /** Losses measured in full, on frames other than the screen's. */
  final Map<Trial, Loss> measured = new LinkedHashMap<>();

  private final LoadedDesign start;
  final RunRecord run;
  private final Simulator simulator;
  private final long seed;
  private final LossMeter meter;
  private final boolean fades;
  private final Witnesses witnesses;
  private final TimeLimit timeLimit;
  private @Nullable Trials trials;

  private Optimization(RunRecord run, Goal goal, Simulator simulator) {
    this.run = run;
    this.goal = goal;
    this.simulator = simulator;
    timeLimit = simulator.startClock(goal.timeLimit());
    start = run.loaded();
    seed = run.seed();
    if (!start.design().hasFixedModel() || start.design().blocks().isEmpty()) {
      throw new InputException("this design has no bit-true blocks, so there is no area to save");
    }
    Models.requireBits(start.design());
    space = new Space(start, goal.pins());
    meter = new LossMeter(simulator, goal.target(), seed + 1);
    fades = start.design().link().medium().facts().fades();
    witnesses = new Witnesses(start, goal.target());
    if (goal.uniform() && space.formats(start).isEmpty()) {
      throw new InputException("--uniform needs a format that is not pinned");
    }
  }

  /** If the user stops it after the first trial, it returns what was found until then. */
  public static OptimizeResult of(
      RunRecord run, Goal goal, Simulator simulator, Progress progress) {
    Optimization search = new Optimization(run, goal, simulator);
    try {
      search.perform(progress);
    } catch (Stopped stopped) {
      if (search.trials == null) {
        throw stopped;
      }
    }
    return new OptimizeResult(
        search, Objects.requireNonNull(search.trials), simulator.wasStopped());
  }

  private void perform(Progress progress) {
    progress.update(0, "measuring the design");
    Measurement first = meter.measure(start, goal.frames(), Progress.NONE);
    FrameScreen screen =
        new FrameScreen(
            new LossMeter(simulator, goal.target(), seed), goal, first.curves(), witnesses);
    double expected = TRIALS_PER_MOVE * space.moves(start, false).size() * (goal.uniform() ? 3 : 1);
    Trials all =
        new Trials(
            space,
            screen,
            goal.uniform(),
            n -> progress.update(SEARCH_SHARE * Math.tanh(1.5 * n / expected), "trial " + n));
    Trial origin = all.screen(space.start());
    trials = all;
    measured.put(origin, first.loss());
    if (first.loss() instanceof Loss.Measured loss && screen.isNear(loss.db())) {
      all.calibrate(origin, loss.db());
    }
    double aimDb = search(all, screen, origin);
    confirm(all, screen.floorCheck(), aimDb, progress.part(SEARCH_SHARE, CONFIRMED_SHARE));
    measureFront(all, progress.part(CONFIRMED_SHARE, 1));
  }

  boolean timedOut() {
    return timeLimit.wasReached();
  }

  Optional<Confirmation> winner() {
    return confirmations.stream().filter(it -> it.passes(goal.maxLossDb())).findFirst();
  }

  /** Returns the screened loss that a design should keep to, if it is to pass. */
  private double search(Trials all, FrameScreen screen, Trial origin) {
    Descent descent = new Descent(space, all, origin, goal.maxLossDb(), timeLimit::check);
    // In deep fades a held scale makes a floor, too faint for the screen, that all trials inherit.
    if (!fades) {
      holdInputScale(all, descent, screen.ebn0Db());
    }
    double aimDb = FIRST_AIM * goal.maxLossDb();
    if (goal.uniform()) {
      new UniformSearch(space, all, descent, aimDb).run();
    } else {
      descent.trade(aimDb);
    }
    Trial best = all.cheapestWithin(aimDb).or(all::nearest).orElse(null);
    if (best == null) {
      return aimDb;
    }
    descent.restart(best, goal.uniform());
    descent.fill(aimDb);
    aimDb = correctAim(all, screen, vetted(all, screen.floorCheck(), descent.current()), aimDb);
    Optional<Trial> within = all.cheapestWithin(aimDb);
    if (within.isEmpty()) {
      descent.trade(aimDb);
    }
    descent.restart(all.cheapestWithin(aimDb).orElse(descent.current()), goal.uniform());
    descent.fill(aimDb);
    return aimDb;
  }

  /** Formats need less range once the input scale stops growing where the receiver works. */
  private void holdInputScale(Trials all, Descent descent, double workingDb) {
    String limit = Numbers.plain(Math.ceil(2 * workingDb) / 2);
    space
        .apply(start, Map.of(Space.MAX_EBN0, limit))
        .map(all::screen)
        .filter(it -> descent.score(it) <= descent.score(descent.current()) + goal.maxLossDb() / 10)
        .ifPresent(it -> descent.restart(it, false));
  }

  /** A search favours designs that suit its frames. A rehearsal on others shows by how much. */
  private double correctAim(Trials all, FrameScreen screen, Trial best, double aimDb) {
    Confirmation rehearsal =
        Confirmation.run(
            1, seed + 1, best, measure(meter, best), screen.floorCheck(), goal, Progress.NONE);
    measured.put(best, rehearsal.loss());
    noteFloor(all, rehearsal);
    if (rehearsal.hasFloor() && !fades) {
      screen.lookHarderForFloors(Confirmation.FLOOR_EFFORT * goal.frames());
    }
    if (rehearsal.loss() instanceof Loss.Measured loss) {
      all.calibrate(best, loss.db());
      return goal.maxLossDb() - MARGINS * Confirmation.margin(loss, 1);
    }
    return aimDb;
  }

  /** After a failure it falls back along the front, by at least the amount that it was over. */
  private void confirm(Trials all, FloorCheck check, double aimDb, Progress progress) {
    Optional<Trial> next = all.cheapestWithin(aimDb).or(all::nearest);
    for (int attempt = 1; next.isPresent() && attempt <= MAX_ATTEMPTS; attempt++) {
      Trial trial = vetted(all, check, next.get());
      long fresh = seed + 1 + attempt;
      Measurement measurement = measure(new LossMeter(simulator, goal.target(), fresh), trial);
      Progress part = progress.part(1 - Math.scalb(2.0, -attempt), 1 - Math.scalb(1.0, -attempt));
      Confirmation result =
          Confirmation.run(
              attempt,
              fresh,
              trial,
              measurement,
              check,
              goal,
              (fraction, activity) -> part.update(fraction, "confirming trial " + trial.number));
      confirmations.add(result);
      if (result.passes(goal.maxLossDb())) {
        return;
      }
      noteFloor(all, result);
      double over = Math.max(0, result.boundDb() - goal.maxLossDb());
      double lessDb = all.lossDb(trial) - over - attempt * goal.maxLossDb() / 50;
      Optional<Trial> mended =
          result.hasFloor() ? repaired(all, trial, fresh, result.floor()) : Optional.empty();
      next =
          mended
              .filter(it -> over == 0 || all.lossDb(it) <= lessDb)
              .or(
                  () ->
                      result.hasFloor() && mended.isEmpty()
                          ? all.retreatFrom(trial, over > 0 ? lessDb : aimDb)
                          : all.cheapestWithin(lessDb))
              .or(all::nearest)
              .filter(it -> confirmations.stream().noneMatch(old -> old.trial().equals(it)));
    }
  }

  /**
   * Rare fades make floors that are too faint for the screen. This looks for them at length, on the
   * rehearsal's frames, and mends the design until it has none.
   */
  private Trial vetted(Trials all, FloorCheck check, Trial chosen) {
    Trial trial = chosen;
    for (int repair = 0; fades && repair < MAX_REPAIRS; repair++) {
      List<FloorCheck.Point> floor =
          check.run(
              measure(meter, trial), Confirmation.FLOOR_EFFORT * goal.frames(), Progress.NONE);
      Optional<Trial> mended = repaired(all, trial, seed + 1, floor);
      if (mended.isEmpty()) {
        break;
      }
      trial = mended.get();
    }
    return trial;
  }

  /** A design near this one without its floors, if it has any that the given design has not. */
  private Optional<Trial> repaired(
      Trials all, Trial faulty, long seedOfFrames, List<FloorCheck.Point> floor) {
    if (!fades || !witnesses.learn(space.load(faulty.candidate), seedOfFrames, floor)) {
      return Optional.empty();
    }
    all.doubtFloors();
    if (goal.uniform()) {
      return all.cheapestWithin(all.lossDb(faulty));
    }
    return Optional.of(all.screen(FloorRepair.of(space, faulty.candidate, witnesses::clear)));
  }

  private static void noteFloor(Trials all, Confirmation result) {
    if (result.hasFloor()) {
      result.trial().floorRatio = FloorCheck.worstRatio(result.floor());
      all.doubtFloors();
    }
  }

  /** Takes the cheapest design at each of some evenly spaced losses. */
  private void measureFront(Trials all, Progress progress) {
    for (int point = 1; point <= FRONT_POINTS && !timeLimit.check(); point++) {
      progress.update((point - 1.0) / FRONT_POINTS, "measuring the front");
      all.cheapestWithin(FRONT_REACH * goal.maxLossDb() * point / FRONT_POINTS)
          .filter(it -> !measured.containsKey(it))
          .ifPresent(
              it -> measured.put(it, measure(meter, it).refine(goal.frames(), Progress.NONE)));
    }
  }

  private Measurement measure(LossMeter with, Trial trial) {
    return with.start(space.load(trial.candidate), (double) Confirmation.EFFORT * goal.frames());
  }
}
