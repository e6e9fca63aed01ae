package turbofix.internal.benchmarks.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;

/** Comparisons as tables and charts. */
final class Findings {
  private Findings() {}

  static Table points(List<Comparison> comparisons) {
    Table table =
        new Table(
            "topic",
            "curve",
            "ebn0_db",
            "iteration",
            "frames",
            "wrong_frames",
            "turbofix",
            "reference",
            "standard_errors",
            "db",
            "verdict");
    for (Comparison comparison : comparisons) {
      Reference reference = comparison.reference();
      table.add(
          reference.topic(),
          reference.curve(),
          Numbers.plain(reference.run().ebn0Db()),
          reference.iteration(),
          reference.run().frames(),
          comparison.ours().wrongFrames(),
          Numbers.rate(comparison.ours().rate()),
          Numbers.rate(reference.rate()),
          Double.isFinite(comparison.distance()) ? Numbers.decimals(comparison.distance(), 1) : "",
          comparison.db().isPresent() ? Numbers.decimals(comparison.db().getAsDouble(), 3) : "",
          comparison.agrees() ? "agrees" : "FAILS");
    }
    return table;
  }

  static Chart chart(Topic topic, List<Comparison> comparisons) {
    Chart chart =
        Chart.logarithmic(
            topic.title, topic.byIteration ? "Iteration" : "Eb/N0 (dB)", "Error rate");
    Map<String, List<Comparison>> curves = new LinkedHashMap<>();
    comparisons.forEach(
        it -> curves.computeIfAbsent(it.reference().curve(), name -> new ArrayList<>()).add(it));
    int colour = 0;
    for (List<Comparison> curve : curves.values()) {
      Reference first = curve.get(0).reference();
      List<Chart.Point> seen =
          curve.stream()
              .filter(it -> it.ours().errors() > 0)
              .map(it -> it.ours().at(place(it)))
              .toList();
      chart.curve(first.curve(), colour, first.run().model(), seen);
      chart.bars(colour++, seen);
    }
    chart.crosses(
        "reference",
        comparisons.stream().map(it -> new Chart.Point(place(it), it.reference().rate())).toList());
    return chart;
  }

  private static double place(Comparison comparison) {
    Reference reference = comparison.reference();
    return reference.topic().byIteration ? reference.iteration() : reference.run().ebn0Db();
  }
}
