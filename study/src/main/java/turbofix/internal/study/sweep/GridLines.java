package turbofix.internal.study.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.study.report.Axis;
import turbofix.internal.study.report.Chart;

/** Draws one value of each point of a grid against its first axis. */
record GridLines(String name, Grid grid, boolean logarithmic, boolean withBars) {
  private static final int FEW = 10;

  /** A line for each combination of the later axes, and a new chart when the colours run out. */
  List<Chart> charts(String label, BiFunction<Integer, Double, Chart.Point> place) {
    List<Axis> later = grid.axes().stream().skip(1).toList();
    Axis across = grid.axes().get(0);
    int lines = Grid.count(later);
    String title = later.stream().map(Axis::label).collect(Collectors.joining(", "));
    title = title.isEmpty() ? name : name + ", by " + title;
    double[] places = places(across);
    List<Integer> leftToRight =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> places[i]))
            .toList();
    List<Chart> charts = new ArrayList<>();
    for (int line = 0; line < Math.min(lines, SweepCharts.MAX_CHARTS * Chart.COLOURS); line++) {
      if (line % Chart.COLOURS == 0) {
        charts.add(
            isNumeric(across)
                ? (logarithmic
                    ? Chart.logarithmic(title, across.label(), label)
                    : Chart.linear(title, across.label(), label))
                : Chart.categorical(title, across.label(), label, across.values()));
      }
      List<Chart.Point> points = new ArrayList<>();
      for (int i : leftToRight) {
        points.add(place.apply(i * lines + line, places[i]));
      }
      Chart chart = charts.get(charts.size() - 1);
      chart.line(String.join(", ", Grid.pick(later, line)), line % Chart.COLOURS, points);
      chart.bars(line % Chart.COLOURS, withBars ? points : List.of());
    }
    return charts.stream().filter(chart -> !chart.isEmpty()).toList();
  }

  /** Whether the values belong on a scale. A few whole numbers read better as names. */
  private static boolean isNumeric(Axis axis) {
    boolean counts =
        axis.size() <= FEW && axis.values().stream().allMatch(it -> it.matches("\\d+"));
    return !counts && axis.values().stream().allMatch(it -> it.matches(Variation.NUMBER));
  }

  private static double[] places(Axis axis) {
    return isNumeric(axis)
        ? axis.values().stream().mapToDouble(Double::parseDouble).toArray()
        : IntStream.range(0, axis.size()).asDoubleStream().toArray();
  }
}
