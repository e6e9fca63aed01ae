package turbofix.internal.study.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Figure;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;

/** A sweep's points, and the forms in which they are shown and stored. */
public record SweepResult(
    Grid grid, Target target, List<Outcome> outcomes, boolean oneReference, boolean countsAll)
    implements SweepReport {

  private static final int FORMAT_VERSION = 1;

  /** Float's crossing differs by less than this, in dB, from one search to the next. */
  private static final double SAME_REFERENCE_DB = 0.15;

  /** The least loss first. */
  private List<Outcome> measured() {
    return outcomes.stream()
        .filter(Outcome::isMeasured)
        .sorted(Comparator.comparing(it -> it.measured().db()))
        .toList();
  }

  @Override
  public boolean hasFigures() {
    return !measured().isEmpty();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (referenceMoves()) {
      warnings.add(
          "float itself needs from %s to %s dB over these points, and each loss is against its own"
                  .formatted(
                      Numbers.decimals(floats().getMin(), 2),
                      Numbers.decimals(floats().getMax(), 2))
              + " point's float; to choose between them, compare the Eb/N0 that they need");
    }
    if (grid.settings().contains("channel.near_far") && countsAll) {
      warnings.add(
          "Eb/N0 is the first user's, and errors are counted over all users, so where the others"
              + " make none the first user's own rate is as many times higher as there are users;"
              + " --set count.users=0 counts that user alone");
    }
    if (count(Outcome.Status.UNRESOLVED) > 0) {
      warnings.add("a larger --budget may give the unresolved points a figure");
    }
    return warnings;
  }

  @Override
  public String text(RunRecord run) {
    SweepTables tables = new SweepTables(grid, outcomes);
    return "%s\n%s\n%s%s\n%s\n"
        .formatted(
            run.text(),
            tables.summary().text(),
            hasNotes() ? tables.notes().text() + "\n" : "",
            tally(),
            verdict());
  }

  /** Writes sweep.csv, sweep-rates.csv, sweep.json, the charts and sweep.html. */
  @Override
  public void write(RunRecord run, ResultFolder folder) {
    SweepTables tables = new SweepTables(grid, outcomes);
    folder.csv("sweep.csv", tables.all());
    folder.csv("sweep-rates.csv", tables.rates());
    folder.json("sweep.json", json(run));
    Report page = new Report(run);
    page.verdict(hasFigures() ? Report.Tone.NEUTRAL : Report.Tone.FAIL, verdict());
    page.verdict(
        measured().size() == outcomes.size() ? Report.Tone.NEUTRAL : Report.Tone.WARNING, tally());
    page.warnings(warnings());
    Sections sections = new Sections(page, folder, "sweep-");
    SweepCharts charts = new SweepCharts(run.name(), grid, target, outcomes);
    page.heading("Loss");
    page.paragraph(
        "The extra Eb/N0 that the bit-true receiver needs, against exact float on the same frames."
            + " Bars are 95% intervals."
            + (charts.leavesOut() ? " The charts cannot show every point; the table does." : ""));
    show(sections, "loss", charts.loss());
    show(sections, "loss-near", charts.near().map(SweepCharts::loss).orElse(List.of()));
    show(sections, "loss-map", charts.lossMaps());
    show(sections, "ebn0", referenceMoves() ? charts.neededEbn0() : List.of());
    page.heading("Cost");
    page.paragraph("The area model's estimate, in " + Area.UNIT + ".");
    show(sections, "cost-map", charts.costMaps());
    show(sections, "pareto", charts.pareto());
    show(sections, "pareto-near", charts.near().map(SweepCharts::pareto).orElse(List.of()));
    page.heading("Every point");
    page.table(tables.summary());
    if (hasNotes()) {
      page.heading("Reasons and notes");
      page.table(tables.notes());
    }
    page.heading("Error rates of some points");
    show(sections, "ber", charts.rates("Bit error rate", Outcome.Rates::bits));
    show(sections, "fer", charts.rates("Codeword error rate (FER)", Outcome.Rates::codewords));
    sections.table("Formats before any is varied", "formats", run.formats());
    folder.page("sweep.html", page);
  }

  /** Shows the charts of one kind, and removes any further ones that an earlier sweep left. */
  private static void show(Sections sections, String kind, List<? extends Figure> figures) {
    for (int i = 0; i < SweepCharts.MAX_CHARTS; i++) {
      String name = kind + (i == 0 ? "" : "-" + (i + 1));
      if (i < figures.size()) {
        sections.chart(name, name, figures.get(i));
      } else {
        sections.noChart(name);
      }
    }
  }

  private String verdict() {
    if (measured().isEmpty()) {
      return "No point has a loss figure at " + target + ".";
    }
    String least = describe(measured().get(0));
    return measured().size() == 1
        ? "Loss at %s: %s.".formatted(target, least)
        : "Loss at %s runs from %s to %s."
            .formatted(target, least, describe(measured().get(measured().size() - 1)));
  }

  private String describe(Outcome outcome) {
    return outcome.measured().figure()
        + " with "
        + String.join(", ", grid.overrides(outcome.point()));
  }

  private String tally() {
    StringJoiner tally = new StringJoiner(", ", "Points: ", ".");
    for (Outcome.Status status : Outcome.Status.values()) {
      if (count(status) > 0) {
        String words = status == Outcome.Status.FLOOR ? "with a floor" : Keywords.of(status);
        tally.add(count(status) + " " + words.replace('-', ' '));
      }
    }
    return tally.toString();
  }

  private long count(Outcome.Status status) {
    return outcomes.stream().filter(it -> it.status() == status).count();
  }

  private boolean hasNotes() {
    return outcomes.stream().anyMatch(it -> !it.note().isEmpty());
  }

  private DoubleSummaryStatistics floats() {
    return measured().stream().mapToDouble(it -> it.measured().floatEbn0Db()).summaryStatistics();
  }

  /** One reference's crossing varies too, with the frames that each point's search gave it. */
  private boolean referenceMoves() {
    return !oneReference && floats().getMax() - floats().getMin() > SAME_REFERENCE_DB;
  }

  private ObjectNode json(RunRecord run) {
    ObjectNode json = run.json("turbofix-sweep", FORMAT_VERSION);
    json.put("target_" + Keywords.of(target.kind()), target.rate());
    json.put("cost_unit", Area.UNIT);
    grid.settings().forEach(json.putArray("varied")::add);
    warnings().forEach(json.putArray("warnings")::add);
    json.set("points", new SweepTables(grid, outcomes).all().json());
    return json;
  }
}
