package turbofix.internal.study.ber;

import java.util.List;
import java.util.function.DoubleFunction;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.study.counts.Average;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;

/** A run's measures as tables: all of them for programs, and a digest for people. */
record MeasureTables(Curves curves) {
  private static final String CSV_COLUMNS =
      "model,ebn0_db,iteration,quantity,position,frames,value,low,high,unit,esn0_db";

  /** The rows of measures.csv. */
  Table all() {
    Table table = new Table(List.of(CSV_COLUMNS.split(",")));
    List<Statistic> statistics = Statistic.of(curves.design());
    for (Model model : curves.models()) {
      for (PointCounts point : curves.points(model)) {
        statistics.forEach(statistic -> addRows(table, model, point, statistic));
      }
    }
    return table;
  }

  private void addRows(Table table, Model model, PointCounts point, Statistic statistic) {
    List<Double> iterations = curves.design().reportedIterations();
    Measure measure = statistic.measure();
    String esn0 = SnrAxis.esn0(curves.design()).text(point.ebn0Db());
    for (int report = 0; report < iterations.size(); report++) {
      for (int position = 0; position < measure.size(); position++) {
        Average average = point.of(model).measures().of(statistic, report, position);
        table.add(
            Models.name(model),
            Numbers.plain(point.ebn0Db()),
            Numbers.plain(iterations.get(report)),
            statistic.quantity(),
            measure.isCurve() ? Numbers.plain(measure.positions().get(position)) : "",
            average.frames(),
            cells(average, Numbers::stored),
            statistic.unit(),
            esn0);
      }
    }
  }

  /** Each point after the last iteration. A curve shows its last value. */
  Table lastIteration(SnrAxis axis) {
    Table table = new Table("quantity", axis.name(), "model", "value", "95% interval", "unit");
    int report = curves.design().reportedIterations().size() - 1;
    for (Statistic statistic : Statistic.of(curves.design())) {
      Measure measure = statistic.measure();
      int last = measure.size() - 1;
      String where =
          measure.isCurve()
              ? " at " + measure.axis() + " " + Numbers.plain(measure.positions().get(last))
              : "";
      for (PointCounts point : curves.points()) {
        for (Model model : curves.models()) {
          Average average = point.of(model).measures().of(statistic, report, last);
          List<String> cells = cells(average, Numbers::rate);
          table.add(
              statistic.quantity() + where,
              axis.text(point.ebn0Db()),
              Models.name(model),
              average.frames() == 0 ? "-" : cells.get(0),
              cells.get(1).isEmpty() ? "-" : cells.get(1) + " to " + cells.get(2),
              statistic.unit());
        }
      }
    }
    return table;
  }

  /** What each quantity is. */
  Table definitions() {
    Table table = new Table("quantity", "statistic", "meaning", "unit", "position", "alignment");
    for (Statistic it : Statistic.of(curves.design())) {
      Measure measure = it.measure();
      table.add(
          it.quantity(),
          Keywords.of(it.kind()),
          measure.meaning(),
          it.unit(),
          measure.axis(),
          measure.alignment());
    }
    return table;
  }

  /** A sentence for each way in which the truth helped before scoring. */
  List<String> alignments() {
    return curves.design().measures().stream()
        .map(Measure::alignment)
        .filter(it -> !it.isEmpty())
        .distinct()
        .toList();
  }

  /** The mean and both ends of its interval, each empty if there is none. */
  private static List<String> cells(Average average, DoubleFunction<String> text) {
    if (average.frames() == 0) {
      return List.of("", "", "");
    }
    String mean = text.apply(average.mean());
    return average
        .interval()
        .map(it -> List.of(mean, text.apply(it.low()), text.apply(it.high())))
        .orElse(List.of(mean, "", ""));
  }
}
