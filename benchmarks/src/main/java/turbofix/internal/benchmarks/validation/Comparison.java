package turbofix.internal.benchmarks.validation;

import java.util.OptionalDouble;
import java.util.function.Function;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;

/**
 * Our count beside a reference. Both distances are positive where our rate is the higher.
 *
 * @param distance in combined standard errors
 * @param db the same in Eb/N0, measured only where the first is too large
 */
record Comparison(Reference reference, ErrorCount ours, double distance, OptionalDouble db) {
  static final double MAX_STANDARD_ERRORS = 4;
  static final double MAX_DB = 0.03;

  /** A second run this far toward the reference's rate gives our curve's slope. */
  private static final double SLOPE_STEP_DB = 2 * MAX_DB;

  static Comparison of(Reference reference, Function<Run, ModelCounts> simulate) {
    ErrorCount ours = reference.pick(simulate.apply(reference.run()));
    double excess = ours.rate() - reference.rate();
    double error = Math.hypot(ours.standardError(), reference.standardError().applyAsDouble(ours));
    double distance = excess == 0 ? 0 : excess / error;
    if (Math.abs(distance) <= MAX_STANDARD_ERRORS) {
      return new Comparison(reference, ours, distance, OptionalDouble.empty());
    }
    double step = Math.copySign(SLOPE_STEP_DB, excess);
    double shifted = reference.pick(simulate.apply(reference.run().shifted(step))).rate();
    double steps = Math.log(ours.rate() / reference.rate()) / Math.log(ours.rate() / shifted);
    // A run with no errors, or a curve that leads away from the reference, gives no distance.
    boolean measured = steps > 0 && Double.isFinite(steps);
    return new Comparison(
        reference,
        ours,
        distance,
        measured ? OptionalDouble.of(steps * step) : OptionalDouble.empty());
  }

  boolean agrees() {
    return Math.abs(distance) <= MAX_STANDARD_ERRORS
        || (db.isPresent() && Math.abs(db.getAsDouble()) <= MAX_DB);
  }
}
