package turbofix.internal.study.optimize;

import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.loss.Measurement;

/**
 * One design's test on frames that played no part in choosing it. Their number is fixed beforehand,
 * or by the clock, which knows nothing of the errors.
 *
 * @param attempt counted from 1
 * @param boundDb the loss's upper bound for this attempt; infinite if the loss has no figure
 */
record Confirmation(
    int attempt,
    long seed,
    Trial trial,
    Curves curves,
    Loss loss,
    double boundDb,
    List<FloorCheck.Point> floor) {
  /** A confirmation runs this many ordinary measurements' frames. */
  static final int EFFORT = 6;

  /** A second attempt on the same design runs this many times as many. */
  static final int CLOSER_LOOK = 4;

  /** The chance, over all attempts, that a design beyond the budget passes. */
  private static final double RISK = 0.025;

  static Confirmation of(
      int attempt, long seed, Trial trial, Measurement measurement, List<FloorCheck.Point> floor) {
    Loss loss = measurement.loss();
    double bound =
        loss instanceof Loss.Measured measured
            ? measured.db() + margin(measured, attempt)
            : Double.POSITIVE_INFINITY;
    return new Confirmation(attempt, seed, trial, measurement.curves(), loss, bound, floor);
  }

  /** Each attempt may take half of the risk that is left, so the 95% interval is widened. */
  static double margin(Loss.Measured loss, int attempt) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return (loss.interval().high() - loss.db())
        * normal.inverseSurvivalProbability(Math.scalb(RISK, -attempt))
        / normal.inverseSurvivalProbability(RISK);
  }

  boolean mayPassCloserLook(double maxLossDb) {
    return !hasFloor()
        && loss instanceof Loss.Measured it
        && it.db() + margin(it, attempt + 1) / Math.sqrt(CLOSER_LOOK) <= maxLossDb;
  }

  boolean hasFloor() {
    return FloorCheck.worstRatio(floor) > 1;
  }

  boolean passes(double maxLossDb) {
    return boundDb <= maxLossDb && !hasFloor();
  }
}
