package turbofix.internal.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Chart;

/**
 * What became of one point of a sweep. It keeps no design, since a sweep may have many large ones.
 *
 * @param point its number in the grid
 * @param loss null unless it was measured
 * @param area null if it was refused
 * @param note why it has no loss, or what to know about the one that it has
 */
record Outcome(
    int point,
    Status status,
    Loss.@Nullable Measured loss,
    @Nullable Area area,
    List<Rates> rates,
    String note) {
  enum Status {
    MEASURED,
    /** The target is never reached. */
    FLOOR,
    /** More frames may give a figure. */
    UNRESOLVED,
    REFUSED,
    NOT_RUN
  }

  /** One model's errors at one Eb/N0, after the last iteration. */
  record Rates(Model model, double ebn0Db, ErrorCount bits, ErrorCount codewords) {}

  static Outcome refused(int point, String reason) {
    return new Outcome(point, Status.REFUSED, null, null, List.of(), reason);
  }

  static Outcome notRun(int point, Area area) {
    return new Outcome(point, Status.NOT_RUN, null, area, List.of(), "");
  }

  /** Returns this point with the result of its search. */
  Outcome with(Loss result, Curves curves) {
    List<Rates> counted = new ArrayList<>();
    for (Model model : curves.models()) {
      for (PointCounts at : curves.points(model)) {
        ModelCounts counts = at.of(model);
        counted.add(new Rates(model, at.ebn0Db(), counts.finalBits(), counts.finalCodewords()));
      }
    }
    if (result instanceof Loss.Unknown unknown) {
      Status why = unknown.cause() == Loss.Cause.FLOOR ? Status.FLOOR : Status.UNRESOLVED;
      return new Outcome(point, why, null, area, counted, unknown.reason());
    }
    String warnings = String.join("; ", curves.warnings(result.target()));
    return new Outcome(point, Status.MEASURED, (Loss.Measured) result, area, counted, warnings);
  }

  boolean isMeasured() {
    return loss != null;
  }

  /** For a measured point. */
  Loss.Measured measured() {
    return Objects.requireNonNull(loss);
  }

  /** For a measured point. */
  Chart.Point entry() {
    return measured().at((double) Objects.requireNonNull(area).total());
  }
}
