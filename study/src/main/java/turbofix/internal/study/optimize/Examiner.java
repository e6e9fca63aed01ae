package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.simulation.Stopped;

/** Tests a search's choices on other frames, and finds what to try after a failure. */
final class Examiner {
  private static final int MAX_ATTEMPTS = 5;
  private static final int MAX_REPAIRS = 4;

  /**
   * A look for floors runs so many ordinary measurements' frames. Fades are rare, so more there.
   */
  private static final int FLOOR_EFFORT = 2;

  private static final int FADED_FLOOR_EFFORT = 6;

  private final Bench bench;
  private final Trials trials;
  private final Goal goal;
  private final Progress paused;
  private final List<Confirmation> confirmations = new ArrayList<>();

  /** The look for floors ahead of a confirmation reports to {@code paused}. */
  Examiner(Bench bench, Trials trials, Progress paused) {
    this.bench = bench;
    this.trials = trials;
    this.paused = paused;
    goal = bench.goal;
  }

  List<Confirmation> confirmations() {
    return confirmations;
  }

  /** Attempt 0 is a rehearsal of the first. */
  Confirmation test(int attempt, Trial trial, int effort, double endBy, Progress progress) {
    Measurement measurement = bench.measure(trial, attempt);
    List<FloorCheck.Point> floor =
        bench.screen().floorCheck().run(measurement, floorFrames(), progress.part(0, 0));
    try {
      measurement.refine(
          goal.frames() * Confirmation.EFFORT * effort,
          progress,
          () -> bench.timeLimit.check(endBy));
    } catch (Stopped stopped) {
      if (!(measurement.loss() instanceof Loss.Measured) || !bench.noteStop()) {
        throw stopped;
      }
    }
    return Confirmation.of(Math.max(1, attempt), bench.seedOf(attempt), trial, measurement, floor);
  }

  long floorFrames() {
    boolean atLength = bench.fades && goal.timeLimit().isEmpty();
    return (atLength ? FADED_FLOOR_EFFORT : FLOOR_EFFORT) * bench.frames();
  }

  /**
   * After a failure it falls back along the front, by at least the amount that it was over. Where
   * that would cost much, a near miss first gets more frames.
   */
  void confirm(Descent descent, double aimDb, Progress progress) {
    Optional<Trial> next = trials.cheapestWithin(aimDb).or(trials::nearest);
    int effort = 1;
    for (int attempt = 1; next.isPresent() && attempt <= MAX_ATTEMPTS; attempt++) {
      if (attempt > 1 && bench.timeLimit.check(Optimization.ATTEMPT_BY)) {
        return;
      }
      Trial trial = vetted(next.get(), aimDb, Optimization.FILL_BY);
      Progress part = progress.part(1 - Math.scalb(2.0, -attempt), 1 - Math.scalb(1.0, -attempt));
      Confirmation result =
          test(
              attempt,
              trial,
              effort,
              Optimization.CONFIRM_BY,
              Optimization.named(part, "confirming trial " + trial.number));
      confirmations.add(result);
      if (result.passes(goal.maxLossDb())) {
        return;
      }
      noteFloor(result);
      double over = Math.max(0, result.boundDb() - goal.maxLossDb());
      double lessDb = trials.lossDb(trial) - over - attempt * goal.maxLossDb() / 50;
      Optional<Trial> mended =
          result.hasFloor() ? repaired(trial, aimDb, attempt, result.floor()) : Optional.empty();
      Optional<Trial> known =
          mended
              .filter(it -> over == 0 || trials.lossDb(it) <= lessDb)
              .or(
                  () ->
                      result.hasFloor() && mended.isEmpty()
                          ? trials.retreatFrom(trial, over > 0 ? lessDb : aimDb)
                          : trials.cheapestWithin(lessDb));
      boolean costly =
          known.filter(this::isUntested).stream()
              .allMatch(it -> it.candidate.savingOf(trial.candidate) > Descent.LARGE_SAVING);
      boolean again =
          effort == 1
              && costly
              && !bench.wasCutShort()
              && result.mayPassCloserLook(goal.maxLossDb());
      effort = again ? Confirmation.CLOSER_LOOK : 1;
      next =
          again
              ? Optional.of(trial)
              : known
                  .or(() -> searchOn(descent, mended.orElse(trial), Math.min(aimDb, lessDb)))
                  .filter(this::isUntested);
    }
  }

  private boolean isUntested(Trial trial) {
    return trials.isEligible(trial)
        && confirmations.stream().noneMatch(it -> it.trial().equals(trial));
  }

  /** For a front that has no design left to fall back on. */
  private Optional<Trial> searchOn(Descent descent, Trial from, double lossDb) {
    descent.restart(from, goal.uniform());
    descent.trade(lossDb);
    return trials
        .cheapestWithin(lossDb)
        .or(() -> trials.nearest().filter(it -> trials.lossDb(it) <= goal.maxLossDb()));
  }

  /**
   * Rare fades make floors that are too faint for the screen. This looks for them at length, on the
   * rehearsal's frames, and mends the design until it has none.
   */
  Trial vetted(Trial chosen, double aimDb, double endBy) {
    Trial trial = chosen;
    for (int repair = 0;
        bench.fades && repair < MAX_REPAIRS && !bench.timeLimit.check(endBy);
        repair++) {
      Progress progress = Optimization.named(paused, "seeking floors in trial " + trial.number);
      List<FloorCheck.Point> floor =
          bench.screen().floorCheck().run(bench.measure(trial, 0), floorFrames(), progress);
      Optional<Trial> mended = repaired(trial, aimDb, 0, floor).filter(trials::isEligible);
      if (mended.isEmpty()) {
        break;
      }
      trial = mended.get();
    }
    return trial;
  }

  /** A design near this one without its floors, if it has any that the given design has not. */
  private Optional<Trial> repaired(
      Trial faulty, double aimDb, int attempt, List<FloorCheck.Point> floor) {
    if (!bench.fades
        || !bench.witnesses.learn(
            bench.space.load(faulty.candidate), bench.seedOf(attempt), floor)) {
      return Optional.empty();
    }
    trials.doubtFloors();
    if (goal.uniform()) {
      UniformSearch.widened(bench.space, faulty.candidate, bench.witnesses::clear)
          .ifPresent(trials::screen);
      return trials.cheapestWithin(Math.max(aimDb, trials.lossDb(faulty)));
    }
    return Optional.of(
        trials.screen(FloorRepair.of(bench.space, faulty.candidate, bench.witnesses::clear)));
  }

  void noteFloor(Confirmation result) {
    if (result.hasFloor()) {
      result.trial().floorRatio = FloorCheck.worstRatio(result.floor());
      trials.doubtFloors();
    }
  }
}
