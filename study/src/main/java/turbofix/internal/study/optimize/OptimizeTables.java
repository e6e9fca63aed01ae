package turbofix.internal.study.optimize;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Pareto;
import turbofix.internal.study.report.Table;

/** A search's trials, front and confirmations, as tables and a chart. */
final class OptimizeTables {
  private static final double THOUSAND = 1000;
  private static final List<String> LOSS_COLUMNS =
      List.of("loss_db", "loss_db_low", "loss_db_high");

  private static final List<String> FIGURES =
      List.of(
          "Area (GE)", "Memory bits", "LUTs", "Block RAMs", "DSP slices", "Latency", "Throughput");

  private final Optimization search;
  private final Trials trials;

  /** By trial, its best measured loss. A confirmation's comes before any other. */
  private final Map<Trial, Loss.Measured> losses = new HashMap<>();

  OptimizeTables(Optimization search) {
    this.search = search;
    trials = search.trials;
    search.measured.forEach(this::note);
    search.confirmations().forEach(it -> note(it.trial(), it.loss()));
  }

  private void note(Trial trial, Loss loss) {
    if (loss instanceof Loss.Measured measured) {
      losses.put(trial, measured);
    }
  }

  /** The settings that differ. An automatic format is shown with what it stands for. */
  static Table changes(LoadedDesign before, LoadedDesign after) {
    Table table = new Table("setting", "before", "after");
    Stream.concat(after.settings().keySet().stream(), before.settings().keySet().stream())
        .distinct()
        .filter(it -> !shown(before, it).equals(shown(after, it)))
        .forEach(it -> table.add(it, shown(before, it), shown(after, it)));
    return table;
  }

  private static String shown(LoadedDesign design, String setting) {
    String value = design.settings().getOrDefault(setting, "unused");
    Format format = value.contains("auto") ? SignalFormats.of(design).get(setting) : null;
    return format == null ? value : value + ": " + format.shape();
  }

  Table all() {
    return rows(trials.all());
  }

  /** The front of the measured designs, which are a few from the front of the screened ones. */
  Table front() {
    return rows(Pareto.front(measured(), this::entry));
  }

  /** The same for a page, with no settings. */
  Table shortFront() {
    Table table = new Table("Trial", LOSS_COLUMNS, FIGURES);
    for (Trial trial : Pareto.front(measured(), this::entry)) {
      table.add(
          trial.number,
          Loss.cells(losses.get(trial), it -> Numbers.decimals(it, 3)),
          figures(trial.candidate));
    }
    return table;
  }

  /** The given design beside another. */
  Table review(Candidate chosen) {
    Table table = new Table("estimate", "before", "after");
    List<Object> before = figures(search.given);
    List<Object> after = figures(chosen);
    for (int row = 0; row < FIGURES.size(); row++) {
      table.add(FIGURES.get(row), before.get(row), after.get(row));
    }
    return table;
  }

  private static List<Object> figures(Candidate it) {
    Area area = it.area();
    boolean timed = it.timing().cycles() > 0;
    return List.of(
        area.total(),
        area.memoryBits(),
        Math.round(area.fpga().luts()),
        area.fpga().blockRams(),
        area.fpga().dsps(),
        timed ? it.timing().latency() + " cycles" : "",
        timed ? it.cost().throughput(it.timing()) : "");
  }

  private Table rows(List<Trial> chosen) {
    Table table =
        new Table(
            List.of("trial", "area_ge", "logic_ge", "memory_bits"),
            LOSS_COLUMNS,
            List.of("screen_loss_db", "screen_frames", "screen_rate", "floor", "changes"),
            List.of("luts", "block_ram", "dsp", "latency", "frame_cycles"));
    for (Trial trial : chosen) {
      table.add(
          areas(trial),
          Loss.cells(losses.get(trial), OptimizeTables::db),
          db(trials.lossDb(trial)),
          trial.reading.frames(),
          Numbers.stored(trial.reading.rate()),
          trial.floorRatio == null ? "" : trial.hasKnownFloor() ? "yes" : "no",
          String.join("; ", Candidate.overrides(trial.candidate.changes())),
          figures(trial.candidate).subList(2, 5),
          trial.candidate.timing().latency(),
          trial.candidate.timing().cycles());
    }
    return table;
  }

  private static List<Number> areas(Trial trial) {
    Area area = trial.candidate.area();
    return List.of(trial.number, area.total(), area.logic(), area.memoryBits());
  }

  private static String db(double value) {
    return Numbers.decimals(value, 4);
  }

  Table confirmations() {
    Table table =
        new Table("attempt", "trial", "seed", "area_ge", LOSS_COLUMNS, "bound_db", "verdict");
    double budget = search.goal.maxLossDb();
    for (Confirmation it : search.confirmations()) {
      table.add(
          List.of(it.attempt(), it.trial().number, it.seed(), it.trial().candidate.area().total()),
          Loss.cells(it.loss(), OptimizeTables::db),
          Double.isFinite(it.boundDb()) ? db(it.boundDb()) : "",
          it.passes(budget) ? "pass" : it.hasFloor() ? "floor" : "over budget");
    }
    return table;
  }

  static Table floor(Confirmation confirmation) {
    Table table = new Table("ebn0_db", "frames", "errors", "rate", "limit");
    for (FloorCheck.Point it : confirmation.floor()) {
      table.add(
          Numbers.plain(it.ebn0Db()),
          it.frames(),
          it.errors(),
          Numbers.rate(it.rate()),
          Numbers.rate(it.limit()));
    }
    return table;
  }

  Chart chart(String title) {
    double budget = search.goal.maxLossDb();
    Chart chart =
        Pareto.chart(
            title,
            "Cost (1000 %s)".formatted(search.goal.cost().unit().words),
            measured().stream().map(this::entry).toList());
    chart.dots(
        "trials, screened",
        3,
        trials.all().stream()
            .filter(it -> trials.isEligible(it) && !it.hasKnownFloor() && !losses.containsKey(it))
            .filter(it -> trials.lossDb(it) <= Optimization.FRONT_REACH * budget)
            .map(it -> new Chart.Point((double) it.size() / THOUSAND, trials.lossDb(it)))
            .toList());
    chart.level("budget", budget);
    measured().stream()
        .filter(it -> it.number == 1)
        .forEach(it -> chart.highlight("as given", 2, entry(it)));
    search.winner().ifPresent(it -> chart.highlight("optimized", 1, entry(it.trial())));
    return chart;
  }

  private List<Trial> measured() {
    return losses.keySet().stream()
        .filter(it -> trials.isEligible(it) && !it.hasKnownFloor())
        .sorted(Comparator.comparingInt(it -> it.number))
        .toList();
  }

  private Chart.Point entry(Trial trial) {
    return Objects.requireNonNull(losses.get(trial)).at((double) trial.size() / THOUSAND);
  }
}
