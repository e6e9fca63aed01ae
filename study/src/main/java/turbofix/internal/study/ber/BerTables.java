package turbofix.internal.study.ber;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.Interval;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;

/** Error rates as tables: all of them for programs, and a digest for people. */
public final class BerTables {
  private static final String CSV_COLUMNS =
      "model,ebn0_db,iteration,frames,bits,bit_errors,ber,ber_low,ber_high,"
          + "codewords,codeword_errors,fer,fer_low,fer_high,frame_errors,mean_iterations,esn0_db";

  private BerTables() {}

  /** The rows of ber.csv. */
  public static Table all(Curves curves) {
    return of(curves, curves.models().stream().map(Curve::of).toList());
  }

  static Table of(Curves curves, List<Curve> chosen) {
    Table table = new Table(List.of(CSV_COLUMNS.split(",")));
    SnrAxis esn0 = SnrAxis.esn0(curves.design());
    List<Double> iterations = curves.design().reportedIterations();
    for (Curve curve : chosen) {
      for (PointCounts point : curves.points(curve)) {
        ModelCounts counts = point.of(curve);
        for (int report = 0; report < iterations.size(); report++) {
          table.add(
              curve.label(),
              Numbers.plain(point.ebn0Db()),
              Numbers.plain(iterations.get(report)),
              counts.frames(),
              counts.bits(report).trials(),
              counts.bits(report).cells(),
              counts.codewords(report).trials(),
              counts.codewords(report).cells(),
              counts.bits(report).wrongFrames(),
              report == iterations.size() - 1 ? Numbers.plain(counts.meanIterations()) : "",
              esn0.text(point.ebn0Db()));
        }
      }
    }
    return table;
  }

  /** Each point after the last iteration. */
  static Table lastIteration(Curves curves, SnrAxis axis) {
    boolean stopsEarly = curves.design().schedule().stop() != EarlyStop.NONE;
    Table table =
        new Table(
            List.of(axis.name(), "model", "frames", "wrong frames"),
            List.of("bit errors", "BER", "95% interval", "FER"),
            stopsEarly ? "mean iterations" : List.of());
    for (PointCounts point : curves.points()) {
      for (Curve curve : point.curves()) {
        ModelCounts counts = point.of(curve);
        ErrorCount bits = counts.finalBits();
        Interval interval = bits.interval();
        table.add(
            axis.text(point.ebn0Db()),
            curve.label(),
            counts.frames(),
            bits.wrongFrames(),
            bits.errors(),
            rateOrBound(bits),
            Numbers.rate(interval.low()) + " to " + Numbers.rate(interval.high()),
            rateOrBound(counts.finalCodewords()),
            stopsEarly ? Numbers.decimals(counts.meanIterations(), 2) : List.of());
      }
    }
    return table;
  }

  /** The BER of each point, with a column for each iteration. */
  static Table byIteration(Curves curves, SnrAxis axis) {
    List<Double> iterations = curves.design().reportedIterations();
    Table table = new Table(axis.name(), "model", iterations.stream().map(Numbers::plain).toList());
    for (PointCounts point : curves.points()) {
      for (Curve curve : point.curves()) {
        Stream<ErrorCount> counts =
            IntStream.range(0, iterations.size()).mapToObj(point.of(curve)::bits);
        table.add(
            axis.text(point.ebn0Db()), curve.label(), counts.map(BerTables::rateOrBound).toList());
      }
    }
    return table;
  }

  static String rateOrBound(ErrorCount count) {
    return count.errors() > 0
        ? Numbers.rate(count.rate())
        : "< " + Numbers.rate(count.interval().high());
  }
}
