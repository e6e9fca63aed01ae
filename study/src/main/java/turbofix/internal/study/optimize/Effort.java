package turbofix.internal.study.optimize;

import turbofix.internal.study.Progress;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.loss.TargetSearch;

/** Sizes a search's measurements to its time limit, from how fast the design runs here. */
final class Effort {
  /** What one confirmation may take of the time. */
  private static final double CONFIRMATION_SHARE = 0.3;

  /** A run of this share of the time is long enough to show the speed. */
  private static final double TELLING_SHARE = 0.005;

  /** No search comes here, so no frame is known already. */
  private static final double ANY_EBN0_DB = 2.001;

  private static final int FIRST_FRAMES = 64;

  private Effort() {}

  /** The frames of one ordinary measurement. The given one must have run, and so be compiled. */
  static long frames(Measurement warm, long most, TimeLimit clock) {
    double taken = 0;
    long more = 0;
    for (long done = 0; taken < TELLING_SHARE && done < most; done += more) {
      more = Math.max(FIRST_FRAMES, done);
      double before = clock.shareSpent();
      warm.countsAt(ANY_EBN0_DB, StopRule.frames(done + more), Progress.NONE);
      taken = clock.shareSpent() - before;
    }
    double affordable = (double) more / taken * CONFIRMATION_SHARE / Confirmation.EFFORT;
    return Math.max(TargetSearch.MIN_BUDGET, Math.min(most, (long) affordable));
  }
}
