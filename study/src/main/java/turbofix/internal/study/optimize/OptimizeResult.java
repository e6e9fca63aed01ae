package turbofix.internal.study.optimize;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.ber.BerCharts;
import turbofix.internal.study.ber.BerResult;
import turbofix.internal.study.ber.BerTables;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.report.AreaTable;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;

/** What a search found, and the forms in which that is shown and stored. */
public final class OptimizeResult {
  public static final String DESIGN_FILE = "optimized.tfx";

  public static final String UNCONFIRMED_FILE = "unconfirmed.tfx";

  private static final int FORMAT_VERSION = 1;
  private static final String UNCONFIRMED =
      "// From turbofix optimize. NOT CONFIRMED: its loss may be over the budget, and it may have a floor.\n";
  private static final String PREFIX = "optimize-";

  /** As a share of the budget. Errors that come in bursts leave a wide margin. */
  private static final double WIDE_MARGIN = 0.3;

  private final RunRecord run;
  private final Optimization search;
  private final Goal goal;
  private final Trials trials;
  private final boolean stopped;
  private final OptimizeTables tables;

  /** The winner; or else, of the designs that failed, the one that came nearest. */
  private final Optional<Confirmation> shown;

  /** Where the time ran out before any design was confirmed or clearly failed: the best so far. */
  private final Optional<Candidate> unconfirmed;

  OptimizeResult(Optimization search, boolean stopped) {
    run = search.run;
    this.search = search;
    trials = search.trials;
    this.stopped = stopped;
    goal = search.goal;
    tables = new OptimizeTables(search);
    Comparator<Confirmation> nearness =
        Comparator.comparing(Confirmation::hasFloor).thenComparing(Confirmation::boundDb);
    shown = search.winner().or(() -> search.confirmations().stream().min(nearness));
    boolean open = !hasWinner() && (stopped || search.timedOut());
    unconfirmed =
        shown
            .filter(
                it ->
                    !it.hasFloor()
                        && it.loss() instanceof Loss.Measured loss
                        && loss.db() <= goal.maxLossDb())
            .map(it -> it.trial().candidate)
            .or(search::unconfirmed)
            .filter(it -> open);
  }

  public boolean hasWinner() {
    return search.winner().isPresent();
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (search.timedOut()) {
      warnings.add("the time limit cut the run short, so another may find another design");
    }
    Confirmation it = shown.orElse(null);
    if (it != null
        && !search.timedOut()
        && it.loss() instanceof Loss.Measured loss
        && it.boundDb() - loss.db() > WIDE_MARGIN * goal.maxLossDb()) {
      warnings.add(
          "the loss's uncertainty takes much of --max-loss; a --budget above %s frames may confirm a cheaper design"
              .formatted(goal.frames()));
    }

    return warnings;
  }

  /** The results for a terminal. */
  public String text() {
    StringBuilder text = new StringBuilder(run.text());
    shown
        .filter(it -> !it.trial().candidate.changes().isEmpty())
        .ifPresent(
            it ->
                text.append(hasWinner() ? "\nOptimized:\n" : "\nNearest:\n")
                    .append(OptimizeTables.changes(run.loaded(), design(it)).text()));
    unconfirmed
        .filter(it -> shown.isEmpty() && !it.changes().isEmpty())
        .ifPresent(
            it ->
                text.append("\nUnconfirmed:\n")
                    .append(OptimizeTables.changes(run.loaded(), search.space.load(it)).text()));
    chosen().ifPresent(it -> text.append('\n').append(tables.review(it).text()));
    text.append('\n');
    verdicts().forEach(line -> text.append(line).append('\n'));
    return text.toString();
  }

  private List<String> verdicts() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    shown.ifPresent(
        it -> {
          String lead = hasWinner() ? "On fresh frames it" : "The nearest";
          lines.add(
              it.loss() instanceof Loss.Measured loss
                  ? "%s loses %s; the upper bound in attempt %s is %s dB."
                      .formatted(
                          lead, loss.figure(), it.attempt(), Numbers.decimals(it.boundDb(), 3))
                  : it.loss().summary());
          lines.add(floor(it));
        });
    unconfirmed.ifPresent(
        it ->
            lines.add(
                "The best design so far has %s, and is NOT CONFIRMED; it is in %s."
                    .formatted(size(it), UNCONFIRMED_FILE)));
    if (!hasWinner() && trials.nearest().isEmpty()) {
      trials.all().stream()
          .map(it -> it.candidate)
          .max(Comparator.comparingDouble(search.given::savingOf))
          .filter(it -> !it.brokenLimits().isEmpty())
          .ifPresent(
              it ->
                  lines.add(
                      "No design keeps to the limits: the nearest "
                          + String.join(" and ", it.brokenLimits())
                          + "."));
    }
    Loss given = trials.all().stream().findFirst().map(search.measured::get).orElse(null);
    lines.add(
        "The design as given has %s and %s. Trials: %s."
            .formatted(
                size(search.given),
                given instanceof Loss.Measured loss ? "loses " + loss.figure() : "no loss figure",
                trials.count()));
    return lines;
  }

  private String size(Candidate candidate) {
    return candidate.size() + " " + goal.cost().unit().words;
  }

  private Optional<Candidate> chosen() {
    return shown.map(it -> it.trial().candidate).or(() -> unconfirmed);
  }

  private String headline() {
    String budget = "%s dB at %s".formatted(Numbers.plain(goal.maxLossDb()), goal.target());
    String kind = goal.uniform() ? "design with one word length" : "design";
    Confirmation winner = search.winner().orElse(null);
    if (winner == null) {
      return "No %s %s within %s, so there is no %s."
          .formatted(
              kind,
              stopped || search.timedOut() ? "is yet confirmed" : "could be confirmed",
              budget,
              DESIGN_FILE);
    }
    double change =
        100.0 * (double) winner.trial().size() / (double) Math.max(1, search.given.size()) - 100;
    return "The cheapest %s found within %s has %s, %s%% %s than the one given."
        .formatted(
            kind,
            budget,
            size(winner.trial().candidate),
            Numbers.decimals(Math.abs(change), 1),
            change <= 0 ? "less" : "more");
  }

  private String floor(Confirmation confirmation) {
    StringJoiner places = new StringJoiner(" or ");
    for (FloorCheck.Point point : confirmation.floor()) {
      if (point.ratio() > 1) {
        return "It has an error floor: at %s dB its %s is %s, where %s would pass."
            .formatted(
                Numbers.plain(point.ebn0Db()),
                goal.target().kind(),
                Numbers.rate(point.rate()),
                Numbers.rate(point.limit()));
      }
      places.add(
          "above a %s of %s at %s dB"
              .formatted(
                  goal.target().kind(),
                  Numbers.rate(point.limit()),
                  Numbers.plain(point.ebn0Db())));
    }
    // No event in n trials puts its chance below 3 / n, with 95% confidence.
    return "It shows no error floor %s. A failure that is rarer than 1 frame in %s could go unseen."
        .formatted(places, confirmation.floor().get(0).frames() / 3);
  }

  /** Writes every file. An earlier run's design goes, unless a winner replaces it. */
  public void write(ResultFolder folder) {
    search
        .winner()
        .ifPresentOrElse(
            it -> folder.text(DESIGN_FILE, designFile(it)), () -> folder.remove(DESIGN_FILE));
    unconfirmed.ifPresentOrElse(
        it -> folder.text(UNCONFIRMED_FILE, UNCONFIRMED + search.space.load(it).text()),
        () -> folder.remove(UNCONFIRMED_FILE));
    folder.json("optimize.json", json());
    Report page = new Report(run);
    List<String> verdicts = verdicts();
    page.verdict(hasWinner() ? Report.Tone.PASS : Report.Tone.FAIL, verdicts.get(0));
    page.verdict(Report.Tone.NEUTRAL, String.join(" ", verdicts.subList(1, verdicts.size())));
    page.warnings(warnings());
    Sections sections = new Sections(page, folder, PREFIX);
    chosen()
        .ifPresentOrElse(
            it -> sections.table("What it costs", "review", tables.review(it)),
            () -> sections.noTable("review"));
    page.heading("Loss against cost");
    sections.chart("Pareto front", "pareto", tables.chart(run.name() + " at " + goal.target()));
    page.paragraph(
        "Costs are the area model's estimates, for Xilinx's 7-series and in %s. Bars are 95%% intervals; a screened loss is rough."
            .formatted(Area.UNIT));
    page.table(tables.shortFront());
    sections.csv("pareto", tables.front());
    sections.csv("trials", tables.all());
    if (shown.isPresent()) {
      show(shown.get(), page, sections);
    } else {
      List.of("changes", "area", "attempts", "floor", "rates", "formats")
          .forEach(sections::noTable);
      List.of("ber", "fer").forEach(sections::noChart);
    }
    folder.page("optimize.html", page);
  }

  private void show(Confirmation it, Report page, Sections sections) {
    LoadedDesign design = design(it);
    String which = hasWinner() ? "the optimized design" : "the nearest design, which FAILED";
    sections.table("Settings of " + which, "changes", OptimizeTables.changes(run.loaded(), design));
    sections.table("Its area", "area", AreaTable.of(AreaEstimate.of(design.design())));
    sections.table("Confirmation on fresh frames", "attempts", tables.confirmations());
    page.paragraph(
        "The bound is the top of the interval, widened so that all attempts together let a design"
            + " beyond the budget pass once in 40 runs at most.");
    sections.chart("BER", "ber", BerCharts.ber(run, it.curves()));
    sections.chart("FER", "fer", BerCharts.fer(run, it.curves()));
    sections.csv("rates", BerTables.all(it.curves()));
    sections.table(
        "Its " + goal.target().kind() + " at higher Eb/N0", "floor", OptimizeTables.floor(it));
    sections.formats(new RunRecord(design, run.seed(), run.arguments()));
  }

  private String designFile(Confirmation winner) {
    return "// From turbofix optimize, for at most %s dB of loss at %s.\n// %s\n%s"
        .formatted(
            Numbers.plain(goal.maxLossDb()),
            goal.target(),
            winner.loss().summary(),
            design(winner).text());
  }

  private ObjectNode json() {
    ObjectNode json = run.json("turbofix-optimize", FORMAT_VERSION);
    json.put("target_" + Keywords.of(goal.target().kind()), goal.target().rate());
    json.put("max_loss_db", goal.maxLossDb()).put("uniform", goal.uniform());
    json.put("timed_out", search.timedOut()).put("trials", trials.count());
    json.put("area_unit", Area.UNIT).put("given_area_ge", search.given.area().total());
    json.put("cost", Keywords.of(goal.cost().unit())).put("unconfirmed", unconfirmed.isPresent());
    json.putNull("winner").putNull("nearest");
    shown.ifPresent(
        it -> {
          ObjectNode entry = json.putObject(hasWinner() ? "winner" : "nearest");
          Area area = it.trial().candidate.area();
          entry.put("trial", it.trial().number).put("area_ge", area.total());
          entry.put("logic_ge", area.logic()).put("memory_bits", area.memoryBits());
          entry
              .put("luts", Math.round(area.fpga().luts()))
              .put("block_ram", area.fpga().blockRams());
          Candidate.Timing timing = it.trial().candidate.timing();
          entry
              .put("dsp", area.fpga().dsps())
              .put("latency", timing.latency())
              .put("frame_cycles", timing.cycles());
          BerResult.putLoss(entry, it.loss());
          entry.put(
              "bound_db", Double.isFinite(it.boundDb()) ? Numbers.rounded(it.boundDb()) : null);
          entry.put("has_floor", it.hasFloor()).set("floor", OptimizeTables.floor(it).json());
          it.trial().candidate.changes().forEach(entry.putObject("changes")::put);
        });
    json.set("attempts", tables.confirmations().json());
    json.set("front", tables.front().json());
    warnings().forEach(json.putArray("warnings")::add);
    return json;
  }

  private LoadedDesign design(Confirmation confirmation) {
    return search.space.load(confirmation.trial().candidate);
  }
}
