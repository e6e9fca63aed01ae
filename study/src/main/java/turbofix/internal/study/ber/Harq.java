package turbofix.internal.study.ber;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;
import turbofix.internal.study.report.Table;

/** Block error rates after each transmission, and the throughput, against Es/N0. */
record Harq(Curves curves) {
  private static final String HEADING =
      "Block error rate after each transmission, and throughput in data bits a symbol";

  /** Empty unless the design's frames are acknowledged. */
  static Optional<Harq> of(Curves curves) {
    return Optional.of(new Harq(curves)).filter(it -> curves.design().link().scheme().hasHarq());
  }

  String text() {
    return "\n%s:\n%s".formatted(HEADING, digest().text());
  }

  /** The rows of harq.csv. */
  Table all() {
    Table table =
        new Table(
            "model",
            "esn0_db",
            "ebn0_db",
            "transmission",
            "blocks",
            "block_errors",
            "bler",
            "bler_low",
            "bler_high",
            "throughput");
    for (Model model : curves.models()) {
      for (PointCounts point : curves.points(model)) {
        for (int sent = 1; sent <= transmissions(); sent++) {
          ErrorCount errors = errors(point.of(model), sent);
          table.add(
              Models.name(model),
              axis().text(point.ebn0Db()),
              Numbers.plain(point.ebn0Db()),
              sent,
              errors.trials(),
              errors.cells(),
              Numbers.decimals(throughput(point.of(model), sent), 6));
        }
      }
    }
    return table;
  }

  void write(RunRecord run, Sections sections) {
    String title = RunRecord.title(run.name(), curves.design());
    Chart rates = Chart.logarithmic(title, axis().label(), "Block error rate");
    Chart throughput = Chart.linear(title, axis().label(), "Throughput (data bits a symbol)");
    for (Model model : curves.models()) {
      for (int sent = 1; sent <= transmissions(); sent++) {
        int count = sent;
        List<Chart.Point> points =
            along(
                model,
                (counts, db) ->
                    errors(counts, count).errors() > 0
                        ? errors(counts, count).at(db)
                        : Chart.Point.GAP);
        rates.curve(Models.name(model) + ", transmission " + sent, sent - 1, model, points);
        rates.bars(sent - 1, points);
      }
      throughput.curve(
          Models.name(model),
          0,
          model,
          along(model, (counts, db) -> new Chart.Point(db, throughput(counts, transmissions()))));
    }
    sections.page().heading(HEADING);
    if (rates.isEmpty()) {
      sections.noChart("bler");
    } else {
      sections.chart("Block error rate", "bler", rates);
    }
    sections.chart("Throughput", "throughput", throughput);
    sections.page().table(digest());
    sections.csv("harq", all());
  }

  /** Removes what an earlier run has left. */
  static void remove(Sections sections) {
    sections.noTable("harq");
    List.of("bler", "throughput").forEach(sections::noChart);
  }

  private List<Chart.Point> along(Model model, BiFunction<ModelCounts, Double, Chart.Point> value) {
    return curves.points(model).stream()
        .map(it -> value.apply(it.of(model), axis().at(it.ebn0Db())))
        .toList();
  }

  private Table digest() {
    Table table =
        new Table(
            axis().name(),
            "model",
            IntStream.rangeClosed(1, transmissions()).mapToObj(it -> "after " + it).toList(),
            "throughput");
    for (PointCounts point : curves.points()) {
      for (Curve curve : point.curves()) {
        ModelCounts counts = point.of(curve);
        table.add(
            axis().text(point.ebn0Db()),
            curve.label(),
            IntStream.rangeClosed(1, transmissions())
                .mapToObj(it -> BerTables.rateOrBound(errors(counts, it)))
                .toList(),
            Numbers.decimals(throughput(counts, transmissions()), 3));
      }
    }
    return table;
  }

  /**
   * The data bits that arrive, over the symbols that are sent, where a block is given up after so
   * many transmissions.
   */
  private double throughput(ModelCounts counts, int most) {
    Design design = curves.design();
    double perSymbol =
        design.rate() * transmissions() * design.link().medium().facts().bitsPerSymbol();
    double mean = 1 + IntStream.range(1, most).mapToDouble(it -> errors(counts, it).rate()).sum();
    return perSymbol * (1 - errors(counts, most).rate()) / mean;
  }

  private ErrorCount errors(ModelCounts counts, int sent) {
    return counts.codewords(
        curves.design().reportedIterations().size() / transmissions() * sent - 1);
  }

  private int transmissions() {
    return curves.design().link().scheme().transmissions();
  }

  private SnrAxis axis() {
    return SnrAxis.esn0(curves.design());
  }
}
