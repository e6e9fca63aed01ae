package turbofix.internal.study.counts;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.TDistribution;
import turbofix.internal.study.counts.Loss.Cause;
import turbofix.internal.study.report.Numbers;

/**
 * Estimates the distance between two curves and its interval by the delta method. Where they ran
 * the same frames, most of the noise in their crossings cancels; different points are independent.
 */
public final class PairedLoss {
  private PairedLoss() {}

  public static Loss of(Curves curves, Curve reference, Curve other, Target target) {
    List<Curve> both = List.of(reference, other);
    for (Curve curve : both) {
      List<PointCounts> points = curves.points(curve);
      if (!points.isEmpty() && points.stream().noneMatch(it -> target.isMetAt(it, curve))) {
        return neverReached(points, curve, target);
      }
    }
    if (!curves.curves().containsAll(both)) {
      String reason = "only the %s model ran".formatted(curves.curves().get(0).label());
      return new Loss.Unknown(target, Cause.ONE_MODEL, reason);
    }
    for (Curve curve : both) {
      Optional<String> lack = lack(curves, curve, target);
      if (lack.isPresent()) {
        String reason = "the " + curve.label() + " model " + lack.get();
        return new Loss.Unknown(target, Cause.TOO_LITTLE_EFFORT, reason);
      }
    }
    return measure(
        curves,
        curves.crossing(reference, target).orElseThrow(),
        curves.crossing(other, target).orElseThrow(),
        target);
  }

  private static Loss neverReached(List<PointCounts> points, Curve curve, Target target) {
    double highest = points.get(points.size() - 1).ebn0Db();
    PointCounts best =
        points.stream()
            .min(Comparator.comparingDouble(it -> target.count(it, curve).rate()))
            .orElseThrow();
    boolean floor =
        highest >= Target.HIGHEST_DB
            && points.stream().allMatch(it -> target.isClearlyMissedAt(it, curve));
    String reason =
        "the %s model stays above it up to %s dB%s; its lowest %s is %s, at %s dB"
            .formatted(
                curve.label(),
                Numbers.plain(highest),
                floor ? ", so it has an error floor" : "",
                target.kind(),
                Numbers.rate(target.count(best, curve).rate()),
                Numbers.plain(best.ebn0Db()));
    return new Loss.Unknown(target, floor ? Cause.FLOOR : Cause.TOO_LITTLE_EFFORT, reason);
  }

  /** What keeps a curve that reaches the target from having a crossing. */
  private static Optional<String> lack(Curves curves, Curve curve, Target target) {
    List<PointCounts> points = curves.points(curve);
    if (points.isEmpty()) {
      return Optional.of("has run no frames");
    }
    Crossing crossing = curves.crossing(curve, target).orElse(null);
    if (crossing == null) {
      PointCounts first = points.get(0);
      return Optional.of(
          "%s at %s dB; add a lower Eb/N0"
              .formatted(
                  target.count(first, curve).errors() > 0 ? "is already below it" : "has no errors",
                  Numbers.plain(first.ebn0Db())));
    }
    String below = Numbers.plain(crossing.below().ebn0Db());
    if (!crossing.isMeasured()) {
      return Optional.of(
          "has no errors at %s dB to interpolate to; add frames, or a point before it"
              .formatted(below));
    }
    return Slope.around(crossing, points).isEvident()
        ? Optional.empty()
        : Optional.of(
            "has too few errors to show its slope near %s dB; add frames, or a lower Eb/N0"
                .formatted(below));
  }

  private static Loss measure(Curves curves, Crossing reference, Crossing other, Target target) {
    double variance = 0;
    double varianceOfVariance = 0;
    for (PointCounts point : curves.points()) {
      Term a = new Term(reference.count(point), reference.sensitivity(point));
      Term b = new Term(other.count(point), other.sensitivity(point));
      double spread = a.spread() + b.spread();
      if (a.sensitivity() != 0 && b.sensitivity() != 0) {
        double shared = point.comoment(reference.curve(), other.curve(), target);
        spread -= 2 * a.perError() * b.perError() * shared;
      }
      double share = Math.max(0, spread) + a.unseen() + b.unseen();
      variance += share;
      varianceOfVariance += share * share / Math.max(1, Math.min(a.bursts(), b.bursts()) - 1);
    }
    // Welch and Satterthwaite's degrees of freedom widen the interval where bursts are few.
    double margin =
        TDistribution.of(variance * variance / varianceOfVariance)
                .inverseCumulativeProbability(1 - Interval.TAIL)
            * Math.sqrt(variance);
    double loss = other.ebn0Db() - reference.ebn0Db();
    // Too steep a slope shrinks the margin, and the loss too if both crossings share a bracket.
    double stretch = Math.max(stretch(curves, reference), stretch(curves, other));
    // Two points say nothing of the bend between them, and more frames do not help with that.
    DoubleSummaryStatistics plausible =
        DoubleStream.of(
                loss,
                loss * stretch,
                other.ebn0DbIfBent(-1) - reference.ebn0DbIfBent(-1),
                other.ebn0DbIfBent(1) - reference.ebn0DbIfBent(1))
            .summaryStatistics();
    Interval interval =
        new Interval(plausible.getMin() - margin * stretch, plausible.getMax() + margin * stretch);
    return new Loss.Measured(target, reference.ebn0Db(), other.ebn0Db(), interval);
  }

  private static double stretch(Curves curves, Crossing crossing) {
    return Slope.around(crossing, curves.points(crossing.curve())).stretch(crossing);
  }

  /** How one curve's errors at one point move its crossing, in dB. */
  private record Term(ErrorCount count, double sensitivity) {
    double perError() {
      return sensitivity == 0 ? 0 : sensitivity / count.errors();
    }

    double spread() {
      return sensitivity == 0 ? 0 : squares() - sensitivity * sensitivity / count.groups();
    }

    /** Allows for one frame that this model alone gets wrong, even if none was seen. */
    double unseen() {
      return sensitivity == 0 ? 0 : squares() / count.wrongGroups();
    }

    double bursts() {
      return sensitivity == 0 ? Double.POSITIVE_INFINITY : count.bursts();
    }

    private double squares() {
      return perError() * perError() * count.squares();
    }
  }
}
