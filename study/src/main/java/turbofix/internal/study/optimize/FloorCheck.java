package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.Measurement;

/** Looks for an error floor, which saturation can cause well above the target's Eb/N0. */
final class FloorCheck {
  /** A design may fall this much further behind float than at the target. */
  private static final double SLACK_DB = 0.5;

  /** A rate this far below the target passes in any case. */
  private static final double DEPTH = 100;

  /**
   * So does this multiple of float's rate on the very same frames. Other Eb/N0 values have other
   * frames, and on a fading channel's shallow curve their luck outweighs the slack.
   */
  private static final double PAIRED_SLACK = 1.25;

  private static final double NEAR_DB = 1.5;
  private static final double FAR_DB = 6;

  /** A design that takes more of its room may well fail on other frames. */
  private static final double SAFE_SHARE = 0.5;

  /**
   * The bit-true error rate at one Eb/N0, and the most that is allowed.
   *
   * @param floatRate on the same frames; 0 where they did not have to run
   * @param moreWrongFrames how many more of them were wrong than in float
   * @param failedFrames the first that were wrong
   */
  record Point(
      double ebn0Db,
      long frames,
      long errors,
      double rate,
      double limit,
      double floatRate,
      long moreWrongFrames,
      List<Long> failedFrames) {
    double ratio() {
      return rate / limit;
    }

    /** 0 at float's rate, and 1 at the limit. */
    double roomTaken() {
      return (rate - floatRate) / (limit - floatRate);
    }

    boolean isSuspect() {
      return roomTaken() > SAFE_SHARE;
    }
  }

  private final Target target;
  private final double maxLossDb;
  private final List<Double> ebn0s;

  /**
   * Checks a little above the Eb/N0 at which the budget runs out, and far above it.
   *
   * @param highestDb the far point is at least here
   */
  FloorCheck(Target target, double maxLossDb, double workingDb, double highestDb) {
    this.target = target;
    this.maxLossDb = maxLossDb;
    double base = Math.ceil(workingDb * 10) / 10;
    double far = Math.min(OperatingPoint.MAX_EBN0_DB, Math.max(base + FAR_DB, highestDb));
    ebn0s = List.of(base + NEAR_DB, far);
  }

  List<Point> run(Measurement design, long frames, Progress progress) {
    List<Point> points = new ArrayList<>();
    for (double ebn0 : ebn0s) {
      // Float is slow, and can only raise the limit, so it runs only while there is doubt.
      StopRule rule = StopRule.frames(frames);
      ModelCounts fixed =
          design.countsAt(ebn0, List.of(Curve.FIXED), rule, progress).of(Model.FIXED);
      Point point = point(ebn0, fixed, null, target.rate() / DEPTH);
      if (point.isSuspect()) {
        ErrorCount paired = inFloat(design, ebn0, rule, progress);
        point = point(ebn0, fixed, paired, Math.max(point.limit(), PAIRED_SLACK * paired.rate()));
        if (point.isSuspect()) {
          ErrorCount earlier = inFloat(design, ebn0 - maxLossDb - SLACK_DB, rule, progress);
          point = point(ebn0, fixed, paired, Math.max(point.limit(), earlier.rate()));
        }
      }
      points.add(point);
    }
    return points;
  }

  private ErrorCount inFloat(Measurement design, double ebn0, StopRule rule, Progress progress) {
    return target.count(
        design.countsAt(ebn0, List.of(Curve.FLOAT), rule, progress).of(Model.FLOAT));
  }

  private Point point(double ebn0, ModelCounts model, @Nullable ErrorCount exact, double limit) {
    ErrorCount fixed = target.count(model);
    return new Point(
        Math.rint(ebn0 * 1e6) / 1e6,
        model.frames(),
        fixed.errors(),
        fixed.rate(),
        limit,
        exact == null ? 0 : exact.rate(),
        fixed.wrongFrames() - (exact == null ? 0 : exact.wrongFrames()),
        model.failedFrames());
  }

  static double worstRatio(List<Point> points) {
    return points.stream().mapToDouble(Point::ratio).max().orElse(0);
  }
}
