package turbofix.internal.study.ber;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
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
final class Split {
  static final String CSV = "split.csv";
  static final String CHART = "split.svg";

  private final RunRecord run;
  private final Curves curves;
  private final Target target;
  private final Loss algorithm;
  private final Loss wordLengths;

  Split(RunRecord run, Curves curves, Target target) {
    this.run = run;
    this.curves = curves;
    this.target = target;
    algorithm = PairedLoss.of(curves, Curve.FLOAT, Curve.WIDE, target);
    wordLengths = PairedLoss.of(curves, Curve.WIDE, Curve.FIXED, target);
  }

  /** A sentence for each part. */
  List<String> verdicts() {
    return List.of(
        "The algorithm's part: " + figure(algorithm) + ".",
        "The word lengths' part: " + figure(wordLengths) + ".");
  }

  private static String figure(Loss part) {
    return part instanceof Loss.Measured measured
        ? measured.figure()
        : "no figure, since " + ((Loss.Unknown) part).reason();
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
    if (part instanceof Loss.Measured it) {
      table.add(
          name,
          Numbers.decimals(it.db(), 3),
          Numbers.decimals(it.interval().low(), 3),
          Numbers.decimals(it.interval().high(), 3));
    } else {
      table.add(name, "no figure", "", "");
    }
  }

  private static Table changes(LoadedDesign fixed) {
    Table table = new Table("setting", "fixed", "wide");
    WideWords.of(fixed)
        .settings()
        .forEach(
            (name, wide) -> {
              String own = fixed.settings().getOrDefault(name, "");
              if (!own.equals(wide)) {
                table.add(name, own, wide);
              }
            });
    return table;
  }
}
