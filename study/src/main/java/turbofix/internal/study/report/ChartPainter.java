package turbofix.internal.study.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;

/** Draws a chart with XChart. */
final class ChartPainter {
  static final int WIDTH = 880;

  /** Two of these fit the page side by side, and one fits a narrow window. */
  private static final int SMALL_WIDTH = 432;

  private static final int LEGEND_ROOM = 270;
  private static final int CATEGORY_ROOM = 170;
  private static final int MARGIN = 16;

  /** Plain decimals would not tell apart the ticks of an axis that spans less. */
  private static final double TINY = 1e-4;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

  private final Chart chart;
  private final Extent extent;
  private final boolean small;
  private final Lettering text;
  private final XYChart plot;

  ChartPainter(Chart chart) {
    this.chart = chart;
    extent = Extent.of(chart);
    small = chart.kind == Chart.Kind.HISTOGRAM;
    text = new Lettering(small ? 12 : 13);
    int height =
        switch (chart.kind) {
          case RATES -> 560;
          case SQUARE -> 660;
          case LINEAR -> 480;
          case HISTOGRAM -> 290;
        };
    plot = new XYChart(small ? SMALL_WIDTH : WIDTH, height);
  }

  String svg() {
    Lettering heading = new Lettering(small ? 14 : 16);
    Lettering axes = new Lettering(small ? 12 : 14);
    plot.setTitle(heading.fit(chart.title, small ? SMALL_WIDTH - 100 : WIDTH - LEGEND_ROOM));
    plot.setXAxisTitle(chart.horizontalLabel);
    plot.setYAxisTitle(chart.verticalLabel);
    XYStyler styler = plot.getStyler();
    styler.setChartTitleFont(heading.font());
    styler.setAxisTitleFont(axes.font());
    style(styler);
    scale(styler);
    chart.series.forEach(this::add);
    if (chart.categories.isEmpty()) {
      return Svg.draw(plot.getWidth(), plot.getHeight(), this::paint);
    }
    return withCategories(axes);
  }

  private void paint(Graphics2D canvas) {
    Graphics2D own = (Graphics2D) canvas.create();
    plot.paint(own, plot.getWidth(), plot.getHeight());
    own.dispose();
  }

  /** XChart's axis for numbers cannot skip the places between names, so they are added here. */
  private String withCategories(Lettering axes) {
    plot.getStyler().setXAxisTicksVisible(false);
    plot.getStyler().setXAxisTitleVisible(false);
    plot.getStyler().setPlotGridVerticalLinesVisible(false);
    List<String> names = chart.categories.stream().map(it -> text.fit(it, CATEGORY_ROOM)).toList();
    double pitch = (double) (WIDTH - LEGEND_ROOM - 120) / names.size();
    boolean upright = text.widest(names) + MARGIN / 2.0 > pitch;
    int every = upright ? (int) Math.ceil(MARGIN / pitch) : 1;
    int top = plot.getHeight();
    int height = top + (upright ? (int) text.widest(names) : MARGIN / 2) + 5 * MARGIN / 2;
    return Svg.draw(
        WIDTH,
        height,
        canvas -> {
          canvas.setColor(Color.WHITE);
          canvas.fillRect(0, 0, WIDTH, height);
          paint(canvas);
          canvas.setColor(Color.BLACK);
          for (int i = 0; i < names.size(); i += every) {
            double x = plot.getScreenXFromChart(i);
            text.draw(canvas, names.get(i), x, top, upright ? 1 : 0.5, upright ? 90 : 0);
          }
          double middle = plot.getScreenXFromChart((names.size() - 1) / 2.0);
          axes.centre(canvas, chart.horizontalLabel, middle, height - MARGIN);
        });
  }

  private void style(XYStyler styler) {
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setAxisTickLabelsFont(text.font());
    styler.setLegendFont(text.font());
    styler.setLegendSeriesLineLength(small ? 22 : 40);
    styler.setLegendVisible(chart.series.stream().anyMatch(it -> !it.label().isEmpty()));
    styler.setAxisTicksLineVisible(false);
    styler.setChartTitlePadding(small ? 4 : 10);
    styler.setPlotGridLinesColor(new Color(0xE4E4E4));
    styler.setPlotGridLinesStroke(new BasicStroke(1));
    styler.setMarkerSize(chart.kind == Chart.Kind.SQUARE ? 5 : 8);
    styler.setXAxisTickMarkSpacingHint(small ? 55 : 100);
    if (small) {
      styler.setLegendPosition(Styler.LegendPosition.OutsideS);
      styler.setLegendLayout(Styler.LegendLayout.Horizontal);
      styler.setLegendPadding(10);
      styler.setPlotGridHorizontalLinesVisible(false);
      styler.setAxisTicksMarksVisible(false);
      styler.setAxisTitlePadding(6);
      styler.setYAxisTickMarkSpacingHint(20);
    }
  }

  private void scale(XYStyler styler) {
    styler.setXAxisMin(extent.left()).setXAxisMax(extent.right());
    styler.setYAxisMin(extent.bottom()).setYAxisMax(extent.top());
    boolean logarithmic = chart.kind == Chart.Kind.RATES || small;
    styler.setYAxisLogarithmic(logarithmic);
    styler.setXAxisDecimalPattern("#,##0.######");
    double height = extent.top() - extent.bottom();
    String linear = height < TINY || height > 1 / TINY / TINY ? "0.0##E0" : "#,##0.######";
    styler.setYAxisDecimalPattern(logarithmic ? "0E0" : linear);
  }

  private void add(Chart.Series series) {
    List<Chart.Point> points = extent.place(series);
    if (points.stream().allMatch(Chart.Point::isGap)) {
      return;
    }
    XYSeries drawn =
        plot.addSeries(
            Integer.toString(plot.getSeriesMap().size()),
            points.stream().mapToDouble(Chart.Point::x).toArray(),
            points.stream().mapToDouble(Chart.Point::y).toArray());
    drawn.setShowInLegend(!series.label().isEmpty());
    drawn.setLabel(text.fit(series.label(), LEGEND_ROOM));
    Color colour =
        switch (series.style()) {
          case UPPER_BOUNDS, CROSSES, LEVELS, OUTLINE -> Color.DARK_GRAY;
          default -> new Color(COLOURS[series.colour() % COLOURS.length]);
        };
    float width =
        switch (series.style()) {
          case CURVE, LINE, LIMITS -> 1.6f;
          case THEORY -> 2.4f;
          default -> 1;
        };
    float[] dashes = series.dashed() ? new float[] {6, 4} : null;
    if (series.style() == Chart.Style.THEORY) {
      dashes = new float[] {2, 3};
    }
    drawn.setLineColor(colour);
    drawn.setMarkerColor(colour);
    drawn.setFillColor(colour);
    drawn.setLineStyle(
        new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    drawn.setLineWidth(width);
    drawn.setMarker(Markers.of(series));
    drawn.setXYSeriesRenderStyle(
        switch (series.style()) {
          case UPPER_BOUNDS, CROSSES, DOTS, HIGHLIGHT -> XYSeries.XYSeriesRenderStyle.Scatter;
          case AREA -> XYSeries.XYSeriesRenderStyle.PolygonArea;
          default -> XYSeries.XYSeriesRenderStyle.Line;
        });
  }
}
