package turbofix.internal.study.loss;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import turbofix.internal.study.counts.Crossing;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Target;

/** Says where a curve must run next, to get points close around its crossing of a target. */
final class Brackets {
  private static final double START_DB = 2;

  /** Points lie on the coarsest of these grids that will do, so that they read well. */
  private static final double[] GRIDS_DB = {1, 0.5, 0.1, 0.05, 0.01};

  /** Over a factor of five in its rate, a curve's logarithm is very nearly a parabola. */
  private static final double MAX_FALL = StrictMath.log(5);

  /**
   * Where the fall is known to this many standard errors, what a parabola misses starts to show.
   */
  private static final double PRECISE = 25;

  private static final double MAX_PRECISE_FALL = 0.9;

  /** A clean point shows a steep fall only if a gentler one would have left this many errors. */
  private static final double TELLING_WRONG_FRAMES = 3;

  private Brackets() {}

  /** Steps outward until the curve has a crossing, or has none in the whole range. */
  static Optional<Double> outward(Curves curves, Curve curve, Target target) {
    List<PointCounts> own = curves.points(curve);
    if (own.isEmpty()) {
      // Curves lie close together, so the first one shows the others where to start.
      return curves
          .crossing(curves.curves().get(0), target)
          .map(crossing -> crossing.above().ebn0Db())
          .or(() -> Optional.of(START_DB));
    }
    if (curves.crossing(curve, target).isPresent()) {
      return Optional.empty();
    }
    double first = own.get(0).ebn0Db();
    double last = own.get(own.size() - 1).ebn0Db();
    double span =
        curves
            .crossing(curves.curves().get(0), target)
            .map(leader -> Math.max(leader.widthDb(), last - first))
            .orElse(Double.POSITIVE_INFINITY);
    boolean down = target.isMetAt(own.get(0), curve);
    double from = down ? first : last;
    double step = (down ? -1 : 1) * Math.min(span, stride(from));
    // Another curve's point is better than a new one beside it, which would make a narrow bracket.
    double next =
        curves.points().stream()
            .map(PointCounts::ebn0Db)
            .filter(ebn0 -> Math.abs((ebn0 - from) / step - 1) < 0.6)
            .findFirst()
            .orElse(from + step);
    return Optional.of(Math.max(Target.LOWEST_DB, Math.min(Target.HIGHEST_DB, next)))
        .filter(ebn0 -> ebn0 != from);
  }

  /** Halves a bracket that is too wide, then gives it an earlier point for its parabola. */
  static Optional<Double> closer(Curves curves, Crossing crossing) {
    // Neighbouring curves must rest on the same points, or their noise would not cancel.
    double from = crossing.points().get(0).ebn0Db();
    return curves.points().stream()
        .filter(point -> point.frames(crossing.curve()) == 0)
        .map(PointCounts::ebn0Db)
        .filter(ebn0 -> ebn0 > from && ebn0 < crossing.below().ebn0Db())
        .findFirst()
        .or(() -> isTooWide(crossing) ? middle(crossing) : Optional.empty())
        .or(
            () ->
                Optional.of(crossing.above().ebn0Db() - crossing.widthDb())
                    .filter(ebn0 -> !crossing.hasEarlierPoint() && ebn0 >= Target.LOWEST_DB));
  }

  /** It takes good evidence: in too narrow a bracket the slope is noise, and intervals fail. */
  private static boolean isTooWide(Crossing crossing) {
    ErrorCount above = crossing.count(crossing.above());
    ErrorCount below = crossing.count(crossing.below());
    if (!crossing.isMeasured()) {
      double ifFlat = (double) above.wrongFrames() / above.frames() * below.frames();
      return ifFlat * StrictMath.exp(-MAX_FALL) >= TELLING_WRONG_FRAMES;
    }
    double standardError = Math.sqrt(above.relativeVariance() + below.relativeVariance());
    boolean precise = crossing.fall() > PRECISE * standardError;
    return crossing.fall() - 2 * standardError > (precise ? MAX_PRECISE_FALL : MAX_FALL);
  }

  private static double stride(double ebn0Db) {
    return Math.max(1, Math.rint(Math.abs(ebn0Db) / 3));
  }

  private static Optional<Double> middle(Crossing crossing) {
    double middle = crossing.above().ebn0Db() + crossing.widthDb() / 2;
    return Arrays.stream(GRIDS_DB)
        .filter(grid -> crossing.widthDb() > 1.99 * grid)
        .mapToObj(grid -> Math.rint(middle / grid) * grid)
        .findFirst();
  }
}
