package turbofix.internal.study.counts;

import java.util.Comparator;
import java.util.List;

/**
 * How fast the logarithm of a curve's rate falls with Eb/N0, by a weighted straight line.
 *
 * <p>A bracket is chosen for having one rate above the target and the next below it. Where those
 * rates are noisy, its own fall is therefore too steep, and more points must give the slope.
 */
record Slope(double perDb, double standardError, int points) {
  /** A slope of this many standard errors needs no further points. */
  private static final double FIRM = 6;

  /** One of fewer cannot be told from a flat curve, on which a loss could have any size. */
  private static final double EVIDENT = 2;

  /** Takes the bracket, and as few of the nearest other points as make the slope firm. */
  static Slope around(Crossing crossing, List<PointCounts> ofCurve) {
    List<PointCounts> bracket = List.of(crossing.above(), crossing.below());
    List<PointCounts> nearestFirst =
        ofCurve.stream()
            .filter(it -> crossing.count(it).errors() > 0)
            .sorted(
                Comparator.comparingDouble(
                    it -> bracket.contains(it) ? -1 : Math.abs(it.ebn0Db() - crossing.ebn0Db())))
            .toList();
    Slope slope = fit(crossing, bracket);
    while (slope.perDb < FIRM * slope.standardError && slope.points < nearestFirst.size()) {
      slope = fit(crossing, nearestFirst.subList(0, slope.points + 1));
    }
    return slope;
  }

  private static Slope fit(Crossing crossing, List<PointCounts> points) {
    double weights = 0;
    double moment = 0;
    for (PointCounts point : points) {
      weights += weight(crossing.count(point));
      moment += weight(crossing.count(point)) * point.ebn0Db();
    }
    double spread = 0;
    double fall = 0;
    for (PointCounts point : points) {
      ErrorCount count = crossing.count(point);
      double offset = point.ebn0Db() - moment / weights;
      spread += weight(count) * offset * offset;
      fall -= weight(count) * offset * StrictMath.log(count.rate());
    }
    return new Slope(fall / spread, 1 / Math.sqrt(spread), points.size());
  }

  /** Frames that all have the same count show no variance, and still are not exact. */
  private static double weight(ErrorCount count) {
    return 1 / Math.max(count.relativeVariance(), 1.0 / count.trials());
  }

  boolean isEvident() {
    return perDb > EVIDENT * standardError;
  }

  /** By what factor the crossing's own slope may understate a distance in dB; at least 1. */
  double stretch(Crossing crossing) {
    return points == 2 ? 1 : Math.max(1, crossing.slopePerDb() / perDb);
  }
}
