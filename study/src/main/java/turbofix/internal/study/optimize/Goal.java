package turbofix.internal.study.optimize;

import java.time.Duration;
import java.util.Optional;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.TargetSearch;

/**
 * What the user asks of a search.
 *
 * @param frames what one ordinary measurement of a loss may simulate; all else is sized from it
 * @param uniform whether all signals that are not pinned must have one width
 * @param timeLimit on all of it, the confirmation included
 */
public record Goal(
    Target target,
    double maxLossDb,
    Pins pins,
    boolean uniform,
    long frames,
    Optional<Duration> timeLimit,
    Cost cost) {
  /** The budget for which {@link TargetSearch#defaultBudget} gives a narrow enough interval. */
  private static final double USUAL_LOSS_DB = 0.1;

  private static final double MOST_EXTRA_EFFORT = 8;

  Goal withFrames(long fewer) {
    return new Goal(target, maxLossDb, pins, uniform, fewer, timeLimit, cost);
  }

  /** A tighter budget needs narrower intervals, and so more frames. */
  public static long defaultFrames(Design design, Target target, double maxLossDb) {
    double effort = Math.max(1, Math.min(MOST_EXTRA_EFFORT, USUAL_LOSS_DB / maxLossDb));
    return Math.round(effort * TargetSearch.defaultBudget(design, target));
  }
}
