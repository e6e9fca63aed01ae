package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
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
   * @param floatRate on the same frames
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
      PointCounts counts = design.countsAt(ebn0, StopRule.frames(frames), progress);
      double paired = target.count(counts.of(Model.FLOAT)).rate();
      Point point = point(counts, Math.max(target.rate() / DEPTH, PAIRED_SLACK * paired));
      if (point.isSuspect()) {
        PointCounts earlier =
            design.countsAt(ebn0 - maxLossDb - SLACK_DB, StopRule.frames(frames), progress);
        point =
            point(counts, Math.max(point.limit(), target.count(earlier.of(Model.FLOAT)).rate()));
      }
      points.add(point);
    }
    return points;
  }

  private Point point(PointCounts counts, double limit) {
    ModelCounts model = counts.of(Model.FIXED);
    ErrorCount fixed = target.count(model);
    ErrorCount exact = target.count(counts.of(Model.FLOAT));
    return new Point(
        counts.ebn0Db(),
        model.frames(),
        fixed.errors(),
        fixed.rate(),
        limit,
        exact.rate(),
        fixed.wrongFrames() - exact.wrongFrames(),
        model.failedFrames());
  }

  static double worstRatio(List<Point> points) {
    return points.stream().mapToDouble(Point::ratio).max().orElse(0);
  }
}
