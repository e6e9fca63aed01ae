package turbofix.internal.study.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;

/**
 * Error rates in ascending order of Eb/N0. After a search, not every model has run at every point.
 */
public record Curves(Design design, List<Curve> curves, List<PointCounts> points) {

  public Curves {
    points = points.stream().filter(point -> point.frames() > 0).toList();
  }

  public List<Model> models() {
    return curves.stream().map(Curve::model).distinct().toList();
  }

  /** The points at which a model has run. */
  public List<PointCounts> points(Model model) {
    return points(Curve.of(model));
  }

  public List<PointCounts> points(Curve curve) {
    return points.stream().filter(point -> point.frames(curve) > 0).toList();
  }

  /** Returns the extra Eb/N0 that the fixed model needs to reach a target. */
  public Loss loss(Target target) {
    return PairedLoss.of(this, Curve.FLOAT, Curve.FIXED, target);
  }

  /** What a reader must know before trusting these curves near a target. */
  public List<String> warnings(Target target) {
    List<String> warnings = new ArrayList<>();
    points(Curve.FIXED).stream()
        .map(PointCounts::ebn0Db)
        .max(Double::compare)
        .flatMap(highest -> Models.quantizerWarning(design, models(), highest))
        .ifPresent(warnings::add);
    String back = "the %s model's %s is back above %s at %s dB";
    String rate = Numbers.target(target.rate());
    for (Curve curve : curves) {
      points(curve).stream()
          .dropWhile(point -> !target.isMetAt(point, curve))
          .filter(point -> target.isClearlyMissedAt(point, curve))
          .findFirst()
          .map(point -> Numbers.plain(point.ebn0Db()))
          .ifPresent(db -> warnings.add(back.formatted(curve.label(), target.kind(), rate, db)));
    }
    return warnings;
  }

  public Optional<Crossing> crossing(Curve curve, Target target) {
    return Crossing.first(points(curve), curve, target);
  }

  /** The Eb/N0 at which a curve reaches a target, where that takes no extrapolation. */
  public Optional<Double> ebn0DbAt(Curve curve, Target target) {
    return crossing(curve, target).filter(Crossing::isMeasured).map(Crossing::ebn0Db);
  }

  /** A curve's frames over all points. */
  public long frames(Curve curve) {
    return points.stream().mapToLong(point -> point.frames(curve)).sum();
  }
}
