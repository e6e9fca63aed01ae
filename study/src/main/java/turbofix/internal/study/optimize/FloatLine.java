package turbofix.internal.study.optimize;

import java.util.List;
import java.util.Optional;
import turbofix.internal.files.InputException;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Target;

/**
 * The logarithm of float's error rate, as a straight line where it falls through the target.
 *
 * @param targetDb the Eb/N0 at which it meets the target
 */
record FloatLine(double targetDb, double fallPerDb) {
  /** A point with few frames may lie below the target by chance, ahead of the real fall. */
  static Optional<FloatLine> find(Curves curves, Target target) {
    List<PointCounts> points = curves.points(Model.FLOAT);
    for (int i = 1; i < points.size(); i++) {
      double before = height(points.get(i - 1), target);
      double after = height(points.get(i), target);
      if (before > 0 && after <= 0) {
        double fromDb = points.get(i - 1).ebn0Db();
        double fall = (before - after) / (points.get(i).ebn0Db() - fromDb);
        return Optional.of(new FloatLine(fromDb + before / fall, fall));
      }
    }
    return Optional.empty();
  }

  /** The same, for curves that have had all their frames. */
  static FloatLine through(Curves curves, Target target) {
    String lack =
        curves.crossing(Curve.FLOAT, target).isPresent()
            ? "too few frames ran to show where exact float crosses %s; raise --budget"
            : "even exact float does not cross %s, so there is no loss to measure; choose another target";
    return find(curves, target).orElseThrow(() -> new InputException(lack.formatted(target)));
  }

  /** The logarithm of a rate over the target. Half an error stands in for none. */
  static double height(long errors, double trials, Target target) {
    return StrictMath.log(Math.max(0.5, (double) errors) / trials / target.rate());
  }

  private static double height(PointCounts point, Target target) {
    ErrorCount count = target.count(point.of(Model.FLOAT));
    return height(count.errors(), (double) count.trials(), target);
  }
}
