package turbofix.internal.study.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import turbofix.internal.study.report.Chart.Point;
import turbofix.internal.study.report.Chart.Style;

/** The ends of a chart's axes. */
record Extent(double left, double right, double bottom, double top) {
  /** In decades: how near a value may come to the end of a logarithmic axis. */
  private static final double CLEARANCE = 0.2;

  /** Smaller values are far beyond any simulation. */
  private static final double LEAST_THEORY = 1e-15;

  static Extent of(Chart chart) {
    if (chart.kind == Chart.Kind.SQUARE) {
      return new Extent(0, 1, 0, 1);
    }
    double[] x =
        chart.categories.isEmpty()
            ? ends(values(chart, Point::x, Set.of(Style.LEVELS)))
            : new double[] {-0.3, chart.categories.size() - 0.7};
    if (chart.kind == Chart.Kind.LINEAR) {
      double[] y = ends(values(chart, Point::y, Set.of(Style.LIMITS)));
      return new Extent(x[0], x[1], y[0], y[1]);
    }
    DoubleSummaryStatistics decades =
        DoubleStream.concat(
                values(chart, Point::y, Set.of(Style.BARS, Style.LIMITS, Style.THEORY)),
                theoryTops(chart))
            .filter(y -> y > 0)
            .map(Math::log10)
            .summaryStatistics();
    if (decades.getCount() == 0) {
      decades.accept(-1);
    }
    double top = Math.ceil(decades.getMax() + CLEARANCE);
    return new Extent(
        x[0],
        x[1],
        Math.pow(10, Math.floor(decades.getMin() - CLEARANCE)),
        Math.pow(10, decades.getMax() > 0 ? top : Math.min(0, top)));
  }

  /** Returns the points to draw for a series: lines reach the edges, and bars are cut there. */
  List<Point> place(Chart.Series series) {
    List<Point> placed = new ArrayList<>();
    for (Point point : series.points()) {
      double x = point.x();
      double y = point.y();
      switch (series.style()) {
        case LEVELS -> placed.addAll(List.of(new Point(left, y), new Point(right, y), Point.GAP));
        case LIMITS -> placed.addAll(List.of(new Point(x, bottom), new Point(x, top), Point.GAP));
        case THEORY -> placed.add(y >= bottom && y <= top ? point : new Point(x, Double.NaN));
        default -> placed.add(new Point(x, Math.max(bottom, y)));
      }
    }
    return placed;
  }

  /** A formula may fall far below all results, so only its highest point needs room. */
  private static DoubleStream theoryTops(Chart chart) {
    return chart.series.stream()
        .filter(series -> series.style() == Style.THEORY)
        .flatMapToDouble(
            series ->
                series.points().stream()
                    .filter(it -> !it.isGap())
                    .mapToDouble(Point::y)
                    .max()
                    .stream())
        .filter(y -> y > LEAST_THEORY);
  }

  private static DoubleStream values(Chart chart, ToDoubleFunction<Point> part, Set<Style> but) {
    return chart.series.stream()
        .filter(series -> !but.contains(series.style()))
        .flatMap(series -> series.points().stream())
        .filter(point -> !point.isGap())
        .mapToDouble(part);
  }

  private static double[] ends(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    if (all.getCount() == 0) {
      return new double[] {0, 1};
    }
    double room = all.getMin() < all.getMax() ? 0 : Math.max(0.1, Math.abs(all.getMin()) / 10);
    return new double[] {all.getMin() - room, all.getMax() + room};
  }
}
