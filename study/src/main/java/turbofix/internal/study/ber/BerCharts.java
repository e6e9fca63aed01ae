package turbofix.internal.study.ber;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.Crossing;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;

/** Draws error rates against the SNR: a colour for each iteration, dashed lines for float. */
public final class BerCharts {
  private static final int MAX_ITERATIONS_SHOWN = 6;

  private BerCharts() {}

  public static Chart ber(RunRecord run, Curves curves) {
    return chart(run, curves, "Bit error rate", ModelCounts::bits);
  }

  public static Chart fer(RunRecord run, Curves curves) {
    return chart(run, curves, "Codeword error rate (FER)", ModelCounts::codewords);
  }

  /** All three curves after the last iteration, close to the target. */
  static Chart split(RunRecord run, Curves curves, Target target) {
    String title = RunRecord.title(run.name(), curves.design());
    SnrAxis axis = SnrAxis.of(run);
    Chart chart = Chart.logarithmic(title, axis.label(), target.kind().name());
    for (Curve curve : List.of(Curve.FLOAT, Curve.WIDE, Curve.FIXED)) {
      List<Chart.Point> rates =
          curves.crossing(curve, target).map(Crossing::points).orElse(curves.points(curve)).stream()
              .filter(point -> target.count(point, curve).errors() > 0)
              .map(point -> target.count(point, curve).at(axis.at(point.ebn0Db())))
              .toList();
      chart.curve(curve.label(), curve.ordinal(), curve.model(), rates);
    }
    chart.level("target", target.rate());
    return chart;
  }

  private static Chart chart(
      RunRecord run,
      Curves curves,
      String label,
      BiFunction<ModelCounts, Integer, ErrorCount> pick) {
    Design design = curves.design();
    SnrAxis axis = SnrAxis.of(run);
    Chart chart = Chart.logarithmic(RunRecord.title(run.name(), design), axis.label(), label);
    List<Double> iterations = design.reportedIterations();
    int[] shown = shown(iterations.size());
    List<Chart.Point> bounds = new ArrayList<>();
    for (int i = 0; i < shown.length; i++) {
      int report = shown[i];
      for (Model model : curves.models()) {
        List<Chart.Point> rates = new ArrayList<>();
        for (PointCounts point : curves.points(model)) {
          ErrorCount count = pick.apply(point.of(model), report);
          Chart.Point rate = count.at(axis.at(point.ebn0Db()));
          rates.add(count.errors() > 0 ? rate : Chart.Point.GAP);
          if (count.errors() == 0) {
            bounds.add(new Chart.Point(rate.x(), rate.high()));
          }
        }
        String suffix =
            iterations.size() == 1 ? "" : ", iteration " + Numbers.plain(iterations.get(report));
        int colour = shown.length - 1 - i;
        chart.curve(Models.name(model) + suffix, colour, model, rates);
        chart.bars(colour, rates);
      }
    }
    chart.upperBounds("no errors: upper bound", bounds.stream().distinct().toList());
    return chart;
  }

  /** The first and last reports, and more of the early ones, where the curves differ most. */
  static int[] shown(int reports) {
    int[] shown = new int[Math.min(reports, MAX_ITERATIONS_SHOWN)];
    for (int i = 1; i < shown.length; i++) {
      shown[i] = Math.max(i, (int) Math.round(Math.pow(reports, i / (shown.length - 1.0))) - 1);
    }
    return shown;
  }
}
