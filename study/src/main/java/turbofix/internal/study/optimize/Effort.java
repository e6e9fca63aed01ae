package turbofix.internal.study.optimize;

import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.loss.TargetSearch;

/** Sizes a search's measurements to its time limit, from how fast the design runs here. */
final class Effort {
  /** What one confirmation may take of the time. */
  private static final double CONFIRMATION_SHARE = 0.3;

  private static final double PROBING_SHARE = 0.1;

  /** A run of this share of the time is long enough to show the speed of compiled code. */
  private static final double TELLING_SHARE = 0.005;

  private static final double ANY_EBN0_DB = 2;
  private static final int FIRST_FRAMES = 16;

  private Effort() {}

  /** The frames of one ordinary measurement, which are at most the goal's. */
  static long frames(
      LossMeter meter, LoadedDesign design, Goal goal, TimeLimit clock, Progress progress) {
    Measurement probe = meter.start(design, (double) Confirmation.EFFORT * goal.frames());
    double mostPerShare = 0;
    int telling = 0;
    for (long done = 0, more = FIRST_FRAMES;
        telling < 2 && done < goal.frames() && (done == 0 || clock.shareSpent() < PROBING_SHARE);
        done += more, more = done) {
      double before = clock.shareSpent();
      probe.countsAt(ANY_EBN0_DB, StopRule.frames(done + more), progress);
      double taken = clock.shareSpent() - before;
      boolean faster = (double) more / taken > 1.3 * mostPerShare;
      telling = taken > TELLING_SHARE && !faster ? telling + 1 : 0;
      mostPerShare = Math.max(mostPerShare, (double) more / taken);
    }
    double affordable = mostPerShare * CONFIRMATION_SHARE / Confirmation.EFFORT;
    return Math.max(TargetSearch.MIN_BUDGET, Math.min(goal.frames(), (long) affordable));
  }
}
