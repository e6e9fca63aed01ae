package turbofix.internal.study.ber;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a curve falls to a target, between two neighbouring points. The logarithm of the rate is
 * taken as a parabola through them and an earlier point: a straight line would have the wrong slope
 * near either end, and so misjudge a small loss by up to a quarter.
 */
final class Crossing {
  /** An earlier point serves if it lies this many bracket widths away. */
  private static final double NEAREST = 0.45;

  private static final double FARTHEST = 3.1;

  /** A parabola that bends by the bracket's whole fall would turn around within it. */
  private static final double MAX_BEND = 0.8;

  private final Curve curve;
  private final Target target;
  private final @Nullable PointCounts before;
  private final PointCounts above;
  private final PointCounts below;

  private Crossing(
      Curve curve,
      Target target,
      @Nullable PointCounts before,
      PointCounts above,
      PointCounts below) {
    this.curve = curve;
    this.target = target;
    this.before = before;
    this.above = above;
    this.below = below;
  }

  /** Finds the first crossing among a curve's points, which are in ascending order. */
  static Optional<Crossing> first(List<PointCounts> points, Curve curve, Target target) {
    for (int i = 1; i < points.size(); i++) {
      PointCounts above = points.get(i - 1);
      PointCounts below = points.get(i);
      if (!target.isMetAt(above, curve) && target.isMetAt(below, curve)) {
        double width = below.ebn0Db() - above.ebn0Db();
        PointCounts before = null;
        for (PointCounts earlier : points.subList(0, i - 1)) {
          double widths = (above.ebn0Db() - earlier.ebn0Db()) / width;
          if (widths >= NEAREST && widths <= FARTHEST && !target.isMetAt(earlier, curve)) {
            before = earlier;
          }
        }
        return Optional.of(new Crossing(curve, target, before, above, below));
      }
    }
    return Optional.empty();
  }

  Curve curve() {
    return curve;
  }

  PointCounts above() {
    return above;
  }

  PointCounts below() {
    return below;
  }

  boolean hasEarlierPoint() {
    return before != null;
  }

  /** The points on which the crossing rests, in ascending order. */
  List<PointCounts> points() {
    return before == null ? List.of(above, below) : List.of(before, above, below);
  }

  ErrorCount count(PointCounts point) {
    return target.count(point, curve);
  }

  /** Whether the lower point has errors, without which there is nothing to interpolate. */
  boolean isMeasured() {
    return count(below).errors() > 0;
  }

  double ebn0Db() {
    return above.ebn0Db() + position() * widthDb();
  }

  double widthDb() {
    return below.ebn0Db() - above.ebn0Db();
  }

  /** The natural logarithm of the ratio of the two bracketing rates. */
  double fall() {
    return height(above) - height(below);
  }

  /** How fast the logarithm of the rate falls at the crossing. */
  double slopePerDb() {
    return steepness() / widthDb();
  }

  /** The derivative of {@link #ebn0Db} by the logarithm of a point's rate. */
  double sensitivity(PointCounts point) {
    return weight(point) * widthDb() / steepness();
  }

  /** A point's part in the interpolated value at the crossing. The parts add up to 1. */
  double weight(PointCounts point) {
    double at = position();
    double reach = reach();
    double ofBefore = bend() == 0 ? 0 : at * (at - 1) / (reach * (reach + 1));
    double ofBelow = at + reach * ofBefore;
    if (point.equals(above)) {
      return 1 - ofBefore - ofBelow;
    }
    return point.equals(below) ? ofBelow : point.equals(before) ? ofBefore : 0;
  }

  private double height(PointCounts point) {
    return StrictMath.log(count(point).rate() / target.rate());
  }

  private double reach() {
    return before == null ? 1 : (above.ebn0Db() - before.ebn0Db()) / widthDb();
  }

  /** With t from 0 to 1 across the bracket, the height is h - fall t + bend t (t - 1). */
  private double bend() {
    if (before == null) {
      return 0;
    }
    double reach = reach();
    double bend = (height(before) - height(above) - fall() * reach) / (reach * (reach + 1));
    return Math.abs(bend) < MAX_BEND * fall() ? bend : 0;
  }

  /** How fast the height falls with t at the crossing. */
  private double steepness() {
    double linear = fall() + bend();
    return Math.sqrt(linear * linear - 4 * bend() * height(above));
  }

  private double position() {
    return 2 * height(above) / (fall() + bend() + steepness());
  }
}
