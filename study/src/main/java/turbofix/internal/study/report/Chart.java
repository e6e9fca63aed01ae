package turbofix.internal.study.report;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.engine.Model;

/** Lines and points between two axes. */
public final class Chart implements Figure {
  /** A chart has this many colours, numbered from 0, before they repeat. */
  public static final int COLOURS = 6;

  /** A place on the chart, and the ends of the vertical interval around it. */
  public record Point(double x, double y, double low, double high) {
    /** Breaks a line. */
    public static final Point GAP = new Point(Double.NaN, Double.NaN);

    public Point(double x, double y) {
      this(x, y, y, y);
    }

    boolean isGap() {
      return Double.isNaN(y);
    }
  }

  /** The share of a histogram's values that lie between two edges. */
  public record Bin(double from, double to, double share) {}

  enum Kind {
    RATES,
    SQUARE,
    LINEAR,
    HISTOGRAM
  }

  enum Style {
    CURVE,
    LINE,
    PATH,
    THEORY,
    BARS,
    UPPER_BOUNDS,
    CROSSES,
    DOTS,
    HIGHLIGHT,
    AREA,
    OUTLINE,
    /** Lines across the chart, at each point's y. */
    LEVELS,
    /** Lines up the chart, at each point's x. */
    LIMITS
  }

  /** A series; float models are dashed. One with no label stays out of the legend. */
  record Series(String label, Style style, int colour, boolean dashed, List<Point> points) {}

  final String title;
  final String horizontalLabel;
  final String verticalLabel;
  final Kind kind;
  final List<String> categories = new ArrayList<>();
  final List<Series> series = new ArrayList<>();

  private Chart(String title, String horizontalLabel, String verticalLabel, Kind kind) {
    this.title = title;
    this.horizontalLabel = horizontalLabel;
    this.verticalLabel = verticalLabel;
    this.kind = kind;
  }

  /** A chart whose vertical axis spans whole decades. */
  public static Chart logarithmic(String title, String horizontalLabel, String verticalLabel) {
    return new Chart(title, horizontalLabel, verticalLabel, Kind.RATES);
  }

  /** A chart whose axes both run from 0 to 1. */
  public static Chart unitSquare(String title, String horizontalLabel, String verticalLabel) {
    return new Chart(title, horizontalLabel, verticalLabel, Kind.SQUARE);
  }

  /** A chart whose axes fit what it holds. */
  public static Chart linear(String title, String horizontalLabel, String verticalLabel) {
    return new Chart(title, horizontalLabel, verticalLabel, Kind.LINEAR);
  }

  /** A linear chart whose horizontal axis has these names at 0, 1, 2 and so on. */
  public static Chart categorical(
      String title, String horizontalLabel, String verticalLabel, List<String> names) {
    Chart chart = linear(title, horizontalLabel, verticalLabel);
    chart.categories.addAll(names);
    return chart;
  }

  /** A small chart for bins, on a logarithmic axis so that the tails show. */
  public static Chart histogram(String title, String horizontalLabel) {
    return new Chart(title, horizontalLabel, "Share of values", Kind.HISTOGRAM);
  }

  /** Whether there is nothing to draw. */
  public boolean isEmpty() {
    return series.isEmpty();
  }

  /** Adds a model's line, with a marker at each point. */
  public void curve(String label, int colour, Model model, List<Point> points) {
    add(new Series(label, Style.CURVE, colour, model == Model.FLOAT, points));
  }

  /** Adds a line whose markers differ in shape with its colour. */
  public void line(String label, int colour, List<Point> points) {
    add(new Series(label, Style.LINE, colour, false, points));
  }

  /** Adds a thin line with no markers. */
  public void path(String label, int colour, Model model, List<Point> points) {
    add(new Series(label, Style.PATH, colour, model == Model.FLOAT, points));
  }

  /** Adds a dotted line, or a mark for a lone point. */
  public void theory(String label, int colour, List<Point> points) {
    add(new Series(label, Style.THEORY, colour, false, points));
  }

  /** Adds the points' intervals. */
  public void bars(int colour, List<Point> points) {
    List<Point> ends = new ArrayList<>();
    for (Point it : points) {
      if (!it.isGap()) {
        ends.addAll(List.of(new Point(it.x, it.low), new Point(it.x, it.high), Point.GAP));
      }
    }
    add(new Series("", Style.BARS, colour, false, ends));
  }

  /** Marks values that the truth lies below. */
  public void upperBounds(String label, List<Point> points) {
    add(new Series(label, Style.UPPER_BOUNDS, 0, false, points));
  }

  /** Marks values from another source, to be compared with the curves. */
  public void crosses(String label, List<Point> points) {
    add(new Series(label, Style.CROSSES, 0, false, points));
  }

  /** Adds points with no line. */
  public void dots(String label, int colour, List<Point> points) {
    add(new Series(label, Style.DOTS, colour, false, points));
  }

  /** Draws a frame round one point. Each colour has a shape of its own. */
  public void highlight(String label, int colour, Point point) {
    add(new Series(label, Style.HIGHLIGHT, colour, false, List.of(point)));
  }

  /** Adds a dashed line across the chart, such as a budget. */
  public void level(String label, double y) {
    add(new Series(label, Style.LEVELS, 0, true, List.of(new Point(0, y))));
  }

  /** Adds lines up the chart, such as a format's clip limits. */
  public void limits(String label, int colour, boolean dashed, List<Double> places) {
    List<Point> points = places.stream().map(x -> new Point(x, 0)).toList();
    add(new Series(label, Style.LIMITS, colour, dashed, points));
  }

  /** Adds rising bins, filled. */
  public void area(String label, List<Bin> bins) {
    add(new Series(label, Style.AREA, COLOURS - 1, false, steps(bins)));
  }

  /** Adds rising bins as a line, through which others show. */
  public void outline(String label, List<Bin> bins) {
    add(new Series(label, Style.OUTLINE, 0, false, steps(bins)));
  }

  private static List<Point> steps(List<Bin> bins) {
    List<Point> steps = new ArrayList<>();
    for (int i = 0; i < bins.size(); i++) {
      Bin bin = bins.get(i);
      if (i == 0 || bins.get(i - 1).to < bin.from) {
        steps.add(new Point(bin.from, 0));
      }
      steps.addAll(List.of(new Point(bin.from, bin.share), new Point(bin.to, bin.share)));
      if (i == bins.size() - 1 || bin.to < bins.get(i + 1).from) {
        steps.add(new Point(bin.to, 0));
      }
    }
    return steps;
  }

  private void add(Series next) {
    if (!next.points().stream().allMatch(Point::isGap)) {
      series.add(next);
    }
  }
}
