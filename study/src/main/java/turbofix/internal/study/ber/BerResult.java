package turbofix.internal.study.ber;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;
import turbofix.internal.study.report.Table;

/** A finished simulation, and the forms in which it is shown and stored. */
public record BerResult(RunRecord run, Curves curves, Loss loss, Optional<Split> split) {
  private static final int FORMAT_VERSION = 1;

  public BerResult(RunRecord run, Curves curves, Target target) {
    this(run, curves, curves.loss(target), Split.of(run, curves, target));
  }

  /** The loss; or, where one model ran, the Eb/N0 at which it reaches the target. */
  public String verdict() {
    SnrAxis axis = SnrAxis.of(run);
    StringJoiner shifted = new StringJoiner(", ", " That is Eb/N0; as Es/N0, ", ".");
    for (Model model : run.isByEsn0() ? curves.models() : List.<Model>of()) {
      curves
          .ebn0DbAt(Curve.of(model), loss.target())
          .map(db -> Numbers.decimals(axis.at(db), 3))
          .ifPresent(db -> shifted.add(Models.name(model) + " needs " + db + " dB"));
    }
    return verdictInEbn0() + shifted.setEmptyValue("");
  }

  private String verdictInEbn0() {
    if (curves.models().size() > 1) {
      return (isAgainstInexactFloat() ? "Against a float that is NOT EXACT. " : "")
          + loss.summary();
    }
    Curve curve = curves.curves().get(0);
    String model = "The " + curve.label() + " model";
    return curves
        .ebn0DbAt(curve, loss.target())
        .map(
            db ->
                "%s reaches %s at %s dB.".formatted(model, loss.target(), Numbers.decimals(db, 2)))
        .orElse("%s's points with errors do not bracket %s.".formatted(model, loss.target()));
  }

  public List<String> warnings() {
    if (!curves.design().carriesBits()) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>(curves.warnings(loss.target()));
    if (isAgainstInexactFloat()) {
      warnings.add(
          "the design's float block runs %s, so this loss leaves out what that itself loses; add"
                  .formatted(Models.floatAlgorithm(curves.design()))
              + " --set float.algorithm=map --set float.scale=1 for the whole loss");
    }
    return warnings;
  }

  private boolean isAgainstInexactFloat() {
    return curves.models().size() > 1 && !curves.design().floatSettings().isExact();
  }

  /** The results for a terminal. */
  public String text() {
    if (!curves.design().carriesBits()) {
      return run.text() + measuresText();
    }
    String verdicts =
        Stream.concat(Stream.of(verdict()), parts().stream()).collect(Collectors.joining("\n  "));
    return "%s\n%s:\n%s%s\n%s\n"
        .formatted(
            run.text(),
            lastIteration(),
            BerTables.lastIteration(curves, SnrAxis.of(run)).text(),
            Harq.of(curves).map(Harq::text).orElse("") + measuresText(),
            verdicts);
  }

  private String measuresText() {
    if (curves.design().measures().isEmpty()) {
      return "";
    }
    MeasureTables tables = new MeasureTables(curves);
    return "\nMeasures, which measures.csv has by iteration:\n"
        + tables.lastIteration(SnrAxis.of(run)).text()
        + tables.alignments().stream().map(it -> it + "\n").collect(Collectors.joining());
  }

  /** Returns a page with the verdict and the warnings, to which a caller may add its own. */
  public Report newReport() {
    Report report = new Report(run);
    boolean missing = curves.models().size() > 1 && loss instanceof Loss.Unknown;
    report.verdict(
        missing || isAgainstInexactFloat() ? Report.Tone.WARNING : Report.Tone.NEUTRAL, verdict());
    if (split.isPresent()) {
      report.verdict(Report.Tone.NEUTRAL, String.join(" ", parts()));
    }
    report.warnings(warnings());
    return report;
  }

  /** Returns the content of result.json, to which a caller may add its own fields. */
  public ObjectNode newJson() {
    ObjectNode json = run.json("turbofix-result", FORMAT_VERSION);
    curves.models().stream().map(Models::name).forEach(json.putArray("models")::add);
    Target target = loss.target();
    json.put("target_ber", target.kind() == Target.Kind.BER ? target.rate() : null);
    json.put("target_fer", target.kind() == Target.Kind.FER ? target.rate() : null);
    putLoss(json, loss);
    json.put("float_exact", curves.design().floatSettings().isExact());
    split.ifPresent(it -> it.addTo(json.putObject("split")));
    ObjectNode needed = json.putObject("ebn0_db_at_target");
    for (Curve curve : curves.curves()) {
      needed.put(curve.label(), curves.ebn0DbAt(curve, target).map(Numbers::rounded).orElse(null));
    }
    warnings().forEach(json.putArray("warnings")::add);
    json.set("points", BerTables.all(curves).json());
    if (!curves.design().measures().isEmpty()) {
      json.set("measures", new MeasureTables(curves).definitions().json());
    }
    Harq.of(curves).ifPresent(it -> json.set("harq", it.all().json()));
    ArrayNode failures = json.putArray("failed_frames");
    for (Model model : curves.models()) {
      for (PointCounts point : curves.points(model)) {
        ObjectNode entry = failures.addObject();
        entry.put("model", Models.name(model)).put("ebn0_db", point.ebn0Db());
        point.of(model).failedFrames().forEach(entry.putArray("frames")::add);
      }
    }
    return json;
  }

  public void write(ResultFolder folder) {
    if (curves.design().carriesBits()) {
      write(folder, newJson(), newReport(), () -> {});
      return;
    }
    ObjectNode json = run.json("turbofix-measures", FORMAT_VERSION);
    json.set("measures", new MeasureTables(curves).definitions().json());
    folder.json("measures.json", json);
    Report page = new Report(run);
    writeMeasures(new Sections(page, folder, ""), new TheoryCurves(curves, SnrAxis.of(run)));
    folder.page("report.html", page);
  }

  /** Writes ber.csv, result.json, the charts and the page, where {@code more} follows the rates. */
  public void write(ResultFolder folder, ObjectNode json, Report report, Runnable more) {
    folder.csv("ber.csv", BerTables.all(curves));
    folder.csv("loss.csv", losses());
    folder.json("result.json", json);
    TheoryCurves theory = new TheoryCurves(curves, SnrAxis.of(run));
    Sections sections = new Sections(report, folder, "");
    Harq.of(curves).ifPresentOrElse(it -> it.write(run, sections), () -> Harq.remove(sections));
    report.heading("Error rates");
    Chart ber = BerCharts.ber(run, curves);
    theory.drawBySnr(ber, Prediction.BER);
    report.chart("BER", folder.chart("ber.svg", ber));
    report.chart("FER", folder.chart("fer.svg", BerCharts.fer(run, curves)));
    report.paragraph(
        "Bars are 95% intervals from per-frame counts. A point with no errors shows an upper"
            + " bound, which allows for a whole frame being lost.");
    theory.explain(report);
    split.ifPresentOrElse(
        it -> it.write(folder, report),
        () -> List.of(Split.CSV, Split.CHART).forEach(folder::remove));
    report.heading(lastIteration());
    report.table(BerTables.lastIteration(curves, SnrAxis.of(run)));
    if (curves.design().reportedIterations().size() > 1) {
      report.heading("BER by iteration");
      report.table(BerTables.byIteration(curves, SnrAxis.of(run)));
    }
    writeMeasures(sections, theory);
    more.run();
    if (curves.models().contains(Model.FIXED)) {
      sections.formats(run);
    }
    folder.page("report.html", report);
  }

  private void writeMeasures(Sections sections, TheoryCurves theory) {
    if (curves.design().measures().isEmpty()) {
      sections.noTable("measures");
    } else {
      MeasureTables tables = new MeasureTables(curves);
      Report page = sections.page();
      sections.csv("measures", tables.all());
      page.heading("Measures");
      page.table(tables.definitions());
      for (Statistic it : Statistic.of(curves.design())) {
        new MeasureCharts(run, curves, theory, it)
            .all()
            .forEach(
                (end, chart) ->
                    sections.chart(it.quantity(), "measure-" + it.quantity() + end, chart));
      }
      theory.explain(page);
      page.folded(lastIteration(), tables.lastIteration(SnrAxis.of(run)), true);
    }
    sections.folder().removeOthers("measure-.*\\.svg");
  }

  /** Adds a loss and its interval, or nulls and the reason. */
  public static void putLoss(ObjectNode json, Loss loss) {
    if (loss instanceof Loss.Measured measured) {
      json.put("loss_db", Numbers.rounded(measured.db()));
      json.put("loss_db_low", Numbers.rounded(measured.interval().low()));
      json.put("loss_db_high", Numbers.rounded(measured.interval().high()));
      json.putNull("loss_reason");
    } else {
      json.putNull("loss_db").putNull("loss_db_low").putNull("loss_db_high");
      json.put("loss_reason", loss.reason());
    }
  }

  private Table losses() {
    Map<String, Loss> parts = new LinkedHashMap<>(Map.of("total", loss));
    split.ifPresent(it -> parts.putAll(it.parts()));
    String reference = Models.floatAlgorithm(curves.design());
    Table table =
        new Table(
            "part", "loss_db", "loss_db_low", "loss_db_high", "loss_reason", "float_algorithm");
    parts.forEach(
        (name, it) -> table.add(name, Loss.cells(it, Numbers::plain), it.reason(), reference));
    return table;
  }

  private List<String> parts() {
    return split.map(Split::verdicts).orElse(List.of());
  }

  private String lastIteration() {
    Schedule schedule = curves.design().schedule();
    return (schedule.stop() == EarlyStop.NONE ? "After iteration " : "By iteration ")
        + Numbers.plain(schedule.iterations());
  }
}
