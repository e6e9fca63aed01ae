package turbofix.internal.study.ranges;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;

/** Ranges as tables: for people, and in full for programs. */
final class RangeTables {
  /** More Eb/N0 values than this share one column, of the worst rate. */
  private static final int MAX_RATE_COLUMNS = 3;

  private static final double NEARLY_ALL = 0.99;

  private RangeTables() {}

  static Table summary(List<SignalRange> ranges, List<Double> points, ProposedDesign proposed) {
    boolean each = points.size() <= MAX_RATE_COLUMNS;
    List<String> clipped =
        each
            ? points.stream().map(it -> "clipped, " + Numbers.plain(it) + " dB").toList()
            : List.of("clipped, at most");
    Table table =
        new Table("signal", "format", "min", "max", clipped, "unused top", "bottom", "proposed");
    for (SignalRange range : ranges) {
      Signal signal = range.signal();
      Values all = range.all();
      table.add(
          signal.name() + (signal.isStateMetric() ? " - best" : ""),
          List.of(signal.format().shape(), brief(all.least()), brief(all.greatest())),
          each
              ? range.byEbn0().values().stream().map(it -> percent(it.overflowRate())).toList()
              : percent(range.worstOverflowRate()),
          List.of(all.unusedTopBits(), all.unusedBottomBits(), proposed.format(signal).shape()));
    }
    return table;
  }

  static Table all(List<SignalRange> ranges, ProposedDesign proposed) {
    Table table =
        new Table(
            "signal",
            "ebn0_db",
            "format",
            "measure",
            "values",
            "min",
            "max",
            "overflows",
            "overflow_rate",
            "unused_top_bits",
            "unused_bottom_bits",
            "setting",
            "proposed");
    for (SignalRange range : ranges) {
      Signal signal = range.signal();
      for (Map.Entry<Double, Values> point : range.byEbn0().entrySet()) {
        Values values = point.getValue();
        table.add(
            signal.name(),
            Numbers.plain(point.getKey()),
            signal.format(),
            signal.isStateMetric() ? "below-best" : "value",
            values.count(),
            exact(values.least()),
            exact(values.greatest()),
            values.overflows(),
            Numbers.stored(values.overflowRate()),
            values.unusedTopBits(),
            values.unusedBottomBits(),
            signal.setting(),
            proposed.format(signal));
      }
    }
    return table;
  }

  static Table histograms(List<SignalRange> ranges) {
    Table table = new Table("signal", "ebn0_db", "first", "last", "count");
    for (SignalRange range : ranges) {
      Format format = range.signal().format();
      for (Map.Entry<Double, Values> point : range.byEbn0().entrySet()) {
        for (Histogram.Bin bin : point.getValue().histogram().bins()) {
          table.add(
              range.signal().name(),
              Numbers.plain(point.getKey()),
              exact(format.toReal(bin.first())),
              exact(format.toReal(bin.last())),
              bin.count());
        }
      }
    }
    return table;
  }

  static Table proposals(ProposedDesign proposed) {
    Table table = new Table("setting", "format", "proposed", "reason");
    for (Map.Entry<String, List<SignalRange>> it : proposed.bySetting().entrySet()) {
      String given = shapes(it.getValue(), Signal::format);
      table.add(
          it.getKey(),
          given,
          shapes(it.getValue(), proposed::format),
          proposed.reason(it.getKey()));
    }
    return table;
  }

  /** Two decoders may make different formats of one {@code auto}. */
  private static String shapes(List<SignalRange> ranges, Function<Signal, Format> format) {
    return ranges.stream()
        .map(range -> format.apply(range.signal()).shape())
        .distinct()
        .collect(Collectors.joining(" and "));
  }

  static String percent(double rate) {
    if (rate > NEARLY_ALL && rate < 1) {
      return ">99%";
    }
    return rate == 0 ? "0" : significant(100 * rate, 2) + "%";
  }

  static String brief(double value) {
    return significant(value, 5);
  }

  private static String significant(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  private static String exact(double value) {
    return new BigDecimal(value).toPlainString();
  }
}
