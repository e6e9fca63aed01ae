package turbofix.internal.study.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Numbers;

/** Draws a signal's histogram at its lowest and highest Eb/N0, with the limits of its format. */
final class RangeCharts {
  /** A limit this many times beyond the values would squeeze them into a line, so it is named. */
  private static final double FAR = 12;

  private RangeCharts() {}

  static Chart of(SignalRange range, Format proposed) {
    Signal signal = range.signal();
    Format format = signal.format();
    Values all = range.all();
    double reach = Math.max(format.toReal(1), Math.max(-all.least(), all.greatest()));
    boolean far = format.toReal(format.magnitude()) > FAR * reach;
    boolean wraps = format.overflow() == Overflow.WRAP;
    String axis =
        signal.isStateMetric() ? "Metric minus the best of its step" : "Value before overflow";
    if (far) {
      axis += "; limit " + RangeTables.brief(format.toReal(format.magnitude()));
    }
    Chart chart = Chart.histogram(signal.name() + ", " + format.shape(), axis);
    Map.Entry<Double, Values> lowest = range.byEbn0().firstEntry();
    Map.Entry<Double, Values> highest = range.byEbn0().lastEntry();
    chart.area(label(lowest), bins(lowest.getValue(), all, format));
    if (range.byEbn0().size() > 1) {
      chart.outline(label(highest), bins(highest.getValue(), all, format));
    }
    if (!far) {
      chart.limits(wraps ? "wrap" : "clip", 1, false, limits(signal, format));
    }
    boolean moved = proposed.width() - proposed.fraction() != format.width() - format.fraction();
    if (moved && proposed.toReal(proposed.magnitude()) <= FAR * reach) {
      chart.limits("proposed", 2, true, limits(signal, proposed));
    }
    return chart;
  }

  private static String label(Map.Entry<Double, Values> point) {
    return Numbers.plain(point.getKey()) + " dB";
  }

  private static List<Double> limits(Signal signal, Format format) {
    double least = format.toReal(format.min());
    return signal.isStateMetric() ? List.of(least) : List.of(least, format.toReal(format.max()));
  }

  private static List<Chart.Bin> bins(Values values, Values all, Format format) {
    double half = format.toReal(1) / 2;
    List<Chart.Bin> bins = new ArrayList<>();
    for (Histogram.Bin bin : values.histogram().binsLike(all.histogram())) {
      double share = (double) bin.count() / (double) values.count();
      bins.add(
          new Chart.Bin(
              format.toReal(bin.first()) - half, format.toReal(bin.last()) + half, share));
    }
    return bins;
  }
}
