package turbofix.internal.study.ber;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.counts.Average;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;

/** Draws one statistic against the SNR, the iteration or its position in the frame. */
final class MeasureCharts {
  /** Values that are further apart than this get a logarithmic axis. */
  private static final double WIDE_RATIO = 8;

  /** One of the three things that a value depends on. */
  private record Dimension(String label, List<Double> places, IntFunction<String> name) {
    int size() {
      return Math.max(1, places.size());
    }
  }

  private record Line(String label, int colour, Model model, List<Chart.Point> points) {}

  private final String title;
  private final Curves curves;
  private final TheoryCurves theory;
  private final Statistic statistic;
  private final Dimension snr;
  private final Dimension iteration;
  private final Dimension position;

  MeasureCharts(RunRecord run, Curves curves, TheoryCurves theory, Statistic statistic) {
    this.curves = curves;
    this.theory = theory;
    this.statistic = statistic;
    title = run.name();
    SnrAxis axis = SnrAxis.of(run);
    List<Double> dbs = curves.points().stream().map(it -> axis.at(it.ebn0Db())).toList();
    List<Double> iterations = curves.design().reportedIterations();
    snr = new Dimension(axis.label(), dbs, i -> Numbers.plain(dbs.get(i)) + " dB");
    iteration =
        new Dimension(
            "Iteration", iterations, i -> "iteration " + Numbers.plain(iterations.get(i)));
    position = new Dimension(statistic.measure().axis(), statistic.measure().positions(), i -> "");
  }

  /** Each chart that has anything to show, by the end of its file's name. */
  Map<String, Chart> all() {
    Map<String, Chart> charts = new LinkedHashMap<>();
    if (statistic.measure().isCurve()) {
      charts.put("", chart(position, snr));
      if (iteration.size() > 1) {
        charts.put("-by-iteration", chart(position, iteration));
      }
    } else {
      if (snr.size() > 1 || iteration.size() == 1) {
        charts.put("", chart(snr, iteration));
      }
      if (iteration.size() > 1) {
        charts.put("-by-iteration", chart(iteration, snr));
      }
    }
    charts.values().removeIf(Chart::isEmpty);
    return charts;
  }

  /** The dimension that is neither of these stands at its last value. */
  private Chart chart(Dimension across, Dimension colours) {
    int[] shown =
        colours.equals(iteration) ? BerCharts.shown(colours.size()) : spread(colours.size());
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < shown.length; i++) {
      for (Model model : curves.models()) {
        List<Chart.Point> points = new ArrayList<>();
        for (int x = 0; x < across.size(); x++) {
          Average average = average(model, Map.of(across, x, colours, shown[i]));
          points.add(average.at(across.places.get(x)));
        }
        boolean named = colours.equals(snr) || shown.length > 1;
        String label = Models.name(model) + (named ? ", " + colours.name.apply(shown[i]) : "");
        lines.add(new Line(label, shown.length - 1 - i, model, points));
      }
    }
    Dimension rest = colours.equals(snr) ? iteration : snr;
    boolean hidden = across.equals(position) && (rest.equals(snr) || rest.size() > 1);
    Chart chart = draw(hidden ? ", " + rest.name.apply(rest.size() - 1) : "", across, lines);
    if (across.equals(snr)) {
      theory.drawBySnr(chart, statistic.quantity());
    } else if (across.equals(iteration)) {
      List<PointCounts> points = Arrays.stream(shown).mapToObj(curves.points()::get).toList();
      theory.drawByIteration(chart, statistic.quantity(), points);
    }
    return chart;
  }

  private Chart draw(String where, Dimension across, List<Line> lines) {
    DoubleSummaryStatistics sizes =
        lines.stream()
            .flatMap(line -> line.points.stream())
            .mapToDouble(Chart.Point::y)
            .filter(y -> y < 0 || y > 0)
            .summaryStatistics();
    boolean logarithmic =
        statistic.kind() != Statistic.Kind.BIAS
            && sizes.getMin() > 0
            && sizes.getMax() > WIDE_RATIO * sizes.getMin();
    String heading = title + ": " + statistic.quantity() + where;
    String unit = statistic.unit();
    String label = statistic.quantity() + (unit.isEmpty() ? "" : " (" + unit + ")");
    Chart chart =
        logarithmic
            ? Chart.logarithmic(heading, across.label, label)
            : Chart.linear(heading, across.label, label);
    List<Chart.Point> bounds = new ArrayList<>();
    for (Line line : lines) {
      List<Chart.Point> points = new ArrayList<>(line.points);
      if (logarithmic) {
        points.stream()
            .filter(it -> it.y() == 0 && it.high() > 0)
            .forEach(it -> bounds.add(new Chart.Point(it.x(), it.high())));
        points.replaceAll(it -> it.y() == 0 ? Chart.Point.GAP : it);
      }
      if (across.equals(position)) {
        chart.path(line.label, line.colour, line.model, points);
      } else {
        chart.curve(line.label, line.colour, line.model, points);
        chart.bars(line.colour, points);
      }
    }
    chart.upperBounds("none seen: upper bound", bounds.stream().distinct().toList());
    return chart;
  }

  private Average average(Model model, Map<Dimension, Integer> at) {
    return curves
        .points()
        .get(at.getOrDefault(snr, snr.size() - 1))
        .of(model)
        .measures()
        .of(
            statistic,
            at.getOrDefault(iteration, iteration.size() - 1),
            at.getOrDefault(position, 0));
  }

  /** As many as there are colours, evenly from the first to the last. */
  private static int[] spread(int count) {
    int shown = Math.min(count, Chart.COLOURS);
    return IntStream.range(0, shown).map(i -> i * (count - 1) / Math.max(1, shown - 1)).toArray();
  }
}
