package turbofix.internal.testbench.boundaries;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import turbofix.internal.testbench.boundaries.Goal.Score;

/**
 * Searches for frames that take each cast and table of a device to its boundaries.
 *
 * <p>To reach a boundary is not enough, since a coarser signal further on hides most errors. So the
 * search plants the error in the model, and goes on until it changes an output. It climbs from the
 * best frame so far: first toward the boundary, and then toward the output.
 */
public final class BoundarySearch {
  /** Each pass gives a goal twice as many frames, so that a small budget is spread over all. */
  private static final int LAST_PASS = 1 << 15;

  /** A boundary that is not reached after this pass is taken for one that cannot be. */
  private static final int LAST_PASS_IF_UNREACHED = 1 << 13;

  /** A small device is done after so many runs, whatever its budget. */
  private static final int MOST_RUNS = 150_000;

  /**
   * Many boundaries cannot occur, so a goal that got no nearer in a pass gets so many times less.
   */
  private static final int STUCK_SHARE = 8;

  private static final int FIRST_FRESH = 200;

  /** A goal that was met by chance is tried there, until it has failed this often. */
  private static final int GLANCES = 24;

  /** With a budget for fewer runs than this, no run goes to a goal that was met by chance. */
  private static final int PLENTY_OF_RUNS = 4000;

  private static final int ENOUGH_WITNESSES = 8;

  private static final Comparator<Goal> URGENT_FIRST =
      Comparator.comparing((Goal it) -> it.site.priority())
          .thenComparing(it -> !it.boundary.isListed());

  private final Trials trials;
  private final Supplier<Candidate> fresh;
  private final UniformRandomProvider random;
  private final Moves moves;
  private final long budget;

  /**
   * Prepares one search.
   *
   * @param fresh gives frames to start from, all of one length
   * @param budget the values that the model may compute
   */
  public BoundarySearch(
      Device device, Supplier<Candidate> fresh, UniformRandomProvider random, long budget) {
    trials = new Trials(device);
    this.fresh = fresh;
    this.random = random;
    this.budget = budget;
    moves = new Moves(device.inputs(), fresh, random);
  }

  /** Adds up to {@code mostFrames} to those that the vectors have anyway. */
  public Findings run(List<Candidate> given, int mostFrames) {
    given.stream().takeWhile(it -> trials.work() < budget / 2).forEach(it -> examine(it, null));
    long surveyed = trials.work() + budget / 5;
    for (int i = 0; i < FIRST_FRESH && trials.work() < surveyed; i++) {
      examine(fresh.get(), null);
    }
    for (int frames = 1; frames <= LAST_PASS; frames *= 2) {
      for (Goal goal : trials.goals().stream().sorted(URGENT_FIRST).toList()) {
        if (goal.reachedBy != null || frames <= LAST_PASS_IF_UNREACHED) {
          climb(goal, frames / goal.site.crowding() / (goal.hasAdvanced() ? 1 : STUCK_SHARE));
        }
      }
    }
    crossCheck(Findings.of(trials.goals(), given, mostFrames).frames());
    // That has added witnesses, so fewer frames may do.
    return Findings.of(trials.goals(), given, mostFrames);
  }

  private void climb(Goal goal, int frames) {
    long end = Math.min(budget, MOST_RUNS * trials.workOfARun());
    for (int i = 0; i < frames && !goal.isShown() && trials.work() < end; i++) {
      Candidate frame = next(goal);
      Trials.Scan scan = examine(frame, goal);
      if (scan.distance() > 0 && hasPlenty()) {
        steer(goal, frame, scan);
      }
    }
  }

  /**
   * Chance seldom hits one value of a wide signal. But most signals are linear in one input or
   * another, so a second point tells where that input must go.
   */
  private void steer(Goal goal, Candidate frame, Trials.Scan scan) {
    if (random.nextBoolean() && scan.distance() < Double.POSITIVE_INFINITY) {
      LongFunction<Candidate> line = moves.line(frame);
      examine(line.apply(1), goal);
      long slope = trials.movedSince(scan);
      long steps = slope == 0 ? 0 : goal.boundary.stepsInto(scan.nearest(), slope);
      if (steps != 0 && !goal.isShown()) {
        examine(line.apply(steps), goal);
      }
    }
  }

  private boolean hasPlenty() {
    return trials.workOfARun() * PLENTY_OF_RUNS < budget;
  }

  private Candidate next(Goal goal) {
    if (goal.attempts == 0 && goal.reachedBy != null) {
      return goal.reachedBy;
    }
    if (goal.lead != null && random.nextInt(16) > 0) {
      return moves.near(goal.lead);
    }
    // What served another boundary of the signal is often a few moves from this one.
    List<Goal> siblings = goal.site.goals;
    Goal sibling = siblings.get(random.nextInt(siblings.size()));
    Candidate theirs = sibling.witnesses.keySet().stream().findFirst().orElse(sibling.lead);
    return theirs == null || random.nextBoolean() ? fresh.get() : moves.near(theirs);
  }

  private Trials.Scan examine(Candidate frame, @Nullable Goal aim) {
    Trials.Scan scan = trials.scan(frame, aim, 1);
    for (Goal goal : scan.met()) {
      goal.reachedBy = Objects.requireNonNullElse(goal.reachedBy, frame);
      if (goal == aim || (hasPlenty() && goal.attempts < GLANCES * goal.site.crowding())) {
        attempt(goal, frame);
      }
    }
    if (aim != null && scan.distance() > 0) {
      aim.offer(frame, Score.shortBy(scan.distance()));
    }
    return scan;
  }

  private void attempt(Goal goal, Candidate frame) {
    goal.attempts++;
    Trials.Effect effect = trials.plant(frame, goal);
    if (effect.outputs().isEmpty()) {
      goal.offer(frame, effect.score());
    } else {
      goal.witnesses.put(frame, effect.outputs());
    }
  }

  /** The frames that were hardest to find often show the easy errors too, and so replace others. */
  private void crossCheck(List<Candidate> found) {
    long end = trials.work() + budget / 4;
    for (Candidate frame : found) {
      if (trials.work() < end) {
        Trials.Scan scan = trials.scan(frame, null, ENOUGH_WITNESSES);
        scan.met().stream()
            .filter(it -> !it.witnesses.containsKey(frame))
            .sorted(URGENT_FIRST)
            .takeWhile(it -> trials.work() < end)
            .forEach(goal -> attempt(goal, frame));
      }
    }
  }
}
