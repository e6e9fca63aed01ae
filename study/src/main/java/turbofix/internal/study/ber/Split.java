package turbofix.internal.study.ber;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PairedLoss;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Table;
import turbofix.internal.study.simulation.WideWords;

/** The loss in two parts: from float to the {@link WideWords} curve, and from there to fixed. */
record Split(RunRecord run, Curves curves, Target target, Loss algorithm, Loss wordLengths) {
  static final String CSV = "split.csv";
  static final String CHART = "split.svg";

  /** Empty unless the wide curve has run. */
  static Optional<Split> of(RunRecord run, Curves curves, Target target) {
    if (!curves.curves().contains(Curve.WIDE)) {
      return Optional.empty();
    }
    Loss algorithm = PairedLoss.of(curves, Curve.FLOAT, Curve.WIDE, target);
    Loss wordLengths = PairedLoss.of(curves, Curve.WIDE, Curve.FIXED, target);
    return Optional.of(new Split(run, curves, target, algorithm, wordLengths));
  }

  /** A sentence for each part. */
  List<String> verdicts() {
    return List.of(
        "The algorithm's part: " + algorithm.figure() + ".",
        "The word lengths' part: " + wordLengths.figure() + ".");
  }

  /** By their names in the result files. */
  Map<String, Loss> parts() {
    return new TreeMap<>(Map.of("algorithm", algorithm, "word_lengths", wordLengths));
  }

  void addTo(ObjectNode json) {
    parts().forEach((name, part) -> BerResult.putLoss(json.putObject(name), part));
    json.put("wide_design", WideWords.of(run.loaded()).text());
    json.set("points", BerTables.of(curves, List.of(Curve.WIDE)).json());
  }

  void write(ResultFolder folder, Report report) {
    folder.csv(CSV, BerTables.of(curves, curves.curves()));
    report.heading("Where the loss comes from");
    report.paragraph(
        "A third receiver, called wide, ran the same frames: the bit-true algorithm, with words so"
            + " long that they no longer matter. From float to wide is the algorithm's part: the"
            + " max* form, scaling, windows, engines and any wrong noise estimate. From wide to"
            + " fixed is the part of the word lengths and the input gain.");
    Table parts = new Table("part", "loss (dB)", "95% low", "95% high");
    addRow(parts, "algorithm", algorithm);
    addRow(parts, "word lengths", wordLengths);
    addRow(parts, "in all", curves.loss(target));
    report.table(parts);
    report.chart("split", folder.chart(CHART, BerCharts.split(run, curves, target)));
    report.table(changes(run.loaded()));
  }

  private static void addRow(Table table, String name, Loss part) {
    if (part instanceof Loss.Measured) {
      table.add(name, Loss.cells(part, db -> Numbers.decimals(db, 3)));
    } else {
      table.add(name, "no figure", "", "");
    }
  }

  private static Table changes(LoadedDesign fixed) {
    Table table = new Table("setting", "fixed", "wide");
    for (Map.Entry<String, String> wide : WideWords.of(fixed).settings().entrySet()) {
      String own = fixed.settings().getOrDefault(wide.getKey(), "");
      if (!own.equals(wide.getValue())) {
        table.add(wide.getKey(), own, wide.getValue());
      }
    }
    return table;
  }
}
