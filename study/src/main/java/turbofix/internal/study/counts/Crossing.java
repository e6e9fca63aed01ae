package turbofix.internal.study.counts;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a curve falls to a target, between two neighbouring points. The logarithm of the rate is
 * taken as a parabola through them and a third point: a straight line would have the wrong slope
 * near either end, and so misjudge a small loss by up to a quarter.
 */
public record Crossing(
    Curve curve, Target target, @Nullable PointCounts third, PointCounts above, PointCounts below) {
  /** A third point serves if it lies this many bracket widths away. */
  private static final double NEAREST = 0.45;

  private static final double FARTHEST = 3.1;

  /** A parabola that bends by the bracket's whole fall would turn around within it. */
  private static final double MAX_BEND = 0.8;

  /** A later point has few errors, and serves only with this many wrong frames. */
  private static final int LATER_WRONG_FRAMES = 10;

  /** Finds the first crossing among a curve's points, which are in ascending order. */
  static Optional<Crossing> first(List<PointCounts> points, Curve curve, Target target) {
    for (int i = 1; i < points.size(); i++) {
      PointCounts above = points.get(i - 1);
      PointCounts below = points.get(i);
      if (!target.isMetAt(above, curve) && target.isMetAt(below, curve)) {
        double width = below.ebn0Db() - above.ebn0Db();
        PointCounts third = null;
        for (PointCounts earlier : points.subList(0, i - 1)) {
          double widths = (above.ebn0Db() - earlier.ebn0Db()) / width;
          if (widths >= NEAREST && widths <= FARTHEST && !target.isMetAt(earlier, curve)) {
            third = earlier;
          }
        }
        for (PointCounts later : points.subList(i + 1, points.size())) {
          double widths = (later.ebn0Db() - below.ebn0Db()) / width;
          if (third == null
              && widths >= NEAREST
              && widths <= FARTHEST
              && target.count(later, curve).wrongFrames() >= LATER_WRONG_FRAMES) {
            third = later;
          }
        }
        return Optional.of(new Crossing(curve, target, third, above, below));
      }
    }
    return Optional.empty();
  }

  public boolean hasEarlierPoint() {
    return third != null && reach() > 0;
  }

  /** The points on which the crossing rests, in ascending order. */
  public List<PointCounts> points() {
    if (third == null) {
      return List.of(above, below);
    }
    return hasEarlierPoint() ? List.of(third, above, below) : List.of(above, below, third);
  }

  public ErrorCount count(PointCounts point) {
    return target.count(point, curve);
  }

  /** Whether the lower point has errors, without which there is nothing to interpolate. */
  public boolean isMeasured() {
    return count(below).errors() > 0;
  }

  double ebn0Db() {
    return above.ebn0Db() + position(bend()) * widthDb();
  }

  /**
   * Where the crossing would lie if the curve bent as far as it plausibly can, downward for -1 and
   * upward for 1. It is {@link #ebn0Db} where a third point has shown the bend.
   *
   * <p>Let a rate's depth be the logarithm of its ratio to that of guessing. A Gaussian tail's
   * slope grows with the root of its depth, and uncoded BPSK's with the depth itself, which gives a
   * bend of fall^2 / (2 depth). Twice that leaves room for a waterfall that starts well below
   * guessing.
   */
  double ebn0DbIfBent(int direction) {
    if (third != null && (bend() != 0 || thirdBend() == 0)) {
      return ebn0Db();
    }
    double guessing = target.kind() == Target.Kind.BER ? 0.5 : 1;
    double depth = StrictMath.log(guessing / count(above).rate()) + fall() / 2;
    double bend = direction * fall() * fall() / Math.max(fall(), depth);
    return above.ebn0Db() + position(bend) * widthDb();
  }

  public double widthDb() {
    return below.ebn0Db() - above.ebn0Db();
  }

  /** The natural logarithm of the ratio of the two bracketing rates. */
  public double fall() {
    return height(above) - height(below);
  }

  /** How fast the logarithm of the rate falls at the crossing. */
  double slopePerDb() {
    return steepness(bend()) / widthDb();
  }

  /** The derivative of {@link #ebn0Db} by the logarithm of a point's rate. */
  double sensitivity(PointCounts point) {
    return weight(point) * widthDb() / steepness(bend());
  }

  /** A point's part in the interpolated value at the crossing. The parts add up to 1. */
  public double weight(PointCounts point) {
    double at = position(bend());
    double reach = reach();
    double ofThird = bend() == 0 ? 0 : at * (at - 1) / (reach * (reach + 1));
    double ofBelow = at + reach * ofThird;
    if (point.equals(above)) {
      return 1 - ofThird - ofBelow;
    }
    return point.equals(below) ? ofBelow : point.equals(third) ? ofThird : 0;
  }

  private double height(PointCounts point) {
    return StrictMath.log(count(point).rate() / target.rate());
  }

  private double reach() {
    return third == null ? 1 : (above.ebn0Db() - third.ebn0Db()) / widthDb();
  }

  /** With t from 0 to 1 across the bracket, the height is h - fall t + bend t (t - 1). */
  private double bend() {
    return Math.abs(thirdBend()) < MAX_BEND * fall() ? thirdBend() : 0;
  }

  private double thirdBend() {
    double reach = reach();
    return third == null
        ? 0
        : (height(third) - height(above) - fall() * reach) / (reach * (reach + 1));
  }

  /** How fast the height falls with t at the crossing. */
  private double steepness(double bend) {
    double linear = fall() + bend;
    return Math.sqrt(Math.max(0, linear * linear - 4 * bend * height(above)));
  }

  private double position(double bend) {
    return 2 * height(above) / (fall() + bend + steepness(bend));
  }
}
