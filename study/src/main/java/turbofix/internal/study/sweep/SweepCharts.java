package turbofix.internal.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Axis;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.HeatMap;
import turbofix.internal.study.report.Pareto;

/** Draws a sweep. Its first axis runs from left to right. */
record SweepCharts(String name, Grid grid, Target target, List<Outcome> outcomes) {
  /** Of one kind; the tables have the rest. */
  static final int MAX_CHARTS = 8;

  private static final double NEAR_DB = 0.5;
  private static final String COST = "Cost (gate equivalents)";

  private String lossLabel() {
    return "Loss at " + target + " (dB)";
  }

  /** Whether some points are in no curve. */
  boolean leavesOut() {
    return Grid.count(after(1)) > MAX_CHARTS * Chart.COLOURS || Grid.count(after(2)) > MAX_CHARTS;
  }

  /** The points of small loss alone, where others would flatten them. */
  Optional<SweepCharts> near() {
    List<Double> losses =
        outcomes.stream().filter(Outcome::isMeasured).map(it -> it.measured().db()).toList();
    if (losses.stream().filter(db -> db <= NEAR_DB).count() < 2
        || losses.stream().allMatch(db -> db <= 2 * NEAR_DB)) {
      return Optional.empty();
    }
    List<Outcome> near =
        outcomes.stream()
            .map(
                it ->
                    it.isMeasured() && it.measured().db() > NEAR_DB
                        ? Outcome.refused(it.point(), "")
                        : it)
            .toList();
    return Optional.of(new SweepCharts(name + ", up to " + NEAR_DB + " dB", grid, target, near));
  }

  List<Chart> loss() {
    return curves(lossLabel(), Loss.Measured::at, true);
  }

  List<Chart> neededEbn0() {
    String label = "Eb/N0 for " + target + ", fixed (dB)";
    return curves(label, (loss, x) -> new Chart.Point(x, loss.fixedEbn0Db()), false);
  }

  private List<Chart> curves(
      String label, BiFunction<Loss.Measured, Double, Chart.Point> place, boolean withBars) {
    return new GridLines(name, grid, false, withBars)
        .charts(
            label,
            (point, x) -> {
              Loss.Measured loss = outcomes.get(point).loss();
              return loss == null ? Chart.Point.GAP : place.apply(loss, x);
            });
  }

  List<HeatMap> lossMaps() {
    return maps(
        lossLabel(),
        it ->
            it.isMeasured()
                ? new HeatMap.Cell(it.measured().db(), SweepTables.db(it.measured().db()))
                : missing(it));
  }

  List<HeatMap> costMaps() {
    return maps(
        COST,
        it -> {
          Area area = it.area();
          return area == null
              ? missing(it)
              : new HeatMap.Cell((double) area.total(), Long.toString(area.total()));
        });
  }

  private static HeatMap.Cell missing(Outcome outcome) {
    return HeatMap.Cell.missing(Keywords.of(outcome.status()));
  }

  /** The first axis against the second, for each combination of the others. */
  private List<HeatMap> maps(String quantity, Function<Outcome, HeatMap.Cell> cell) {
    Axis columns = grid.axes().get(0);
    Axis rows = grid.axes().size() > 1 ? grid.axes().get(1) : new Axis("", List.of(""));
    int sheets = Grid.count(after(2));
    List<HeatMap> maps = new ArrayList<>();
    for (int sheet = 0; sheet < Math.min(sheets, MAX_CHARTS); sheet++) {
      List<HeatMap.Cell> cells = new ArrayList<>();
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < columns.size(); column++) {
          cells.add(cell.apply(outcomes.get((column * rows.size() + row) * sheets + sheet)));
        }
      }
      StringBuilder title = new StringBuilder(name);
      List<String> held = Grid.pick(after(2), sheet);
      for (int i = 0; i < held.size(); i++) {
        title.append(", ").append(after(2).get(i).label()).append(" = ").append(held.get(i));
      }
      maps.add(new HeatMap(title.toString(), quantity, columns, rows, cells));
    }
    return maps;
  }

  /** None, where the points all cost the same. */
  List<Chart> pareto() {
    List<Chart.Point> entries =
        outcomes.stream().filter(Outcome::isMeasured).map(Outcome::entry).toList();
    boolean choice = entries.stream().map(Chart.Point::x).distinct().count() > 1;
    return choice ? List.of(Pareto.chart(name + ", at " + target, COST, entries)) : List.of();
  }

  /** The error rates of a few points, spread over the sweep, and float's for the first of them. */
  List<Chart> rates(String label, Function<Outcome.Rates, ErrorCount> errors) {
    List<Outcome> ran = outcomes.stream().filter(it -> !it.rates().isEmpty()).toList();
    int shown = Math.min(ran.size(), Chart.COLOURS);
    Chart chart =
        Chart.logarithmic(name + ", by " + String.join(", ", grid.settings()), "Eb/N0 (dB)", label);
    // A floor is searched for up to 60 dB, which would squeeze the waterfalls into a line.
    double lastDb =
        ran.stream()
            .flatMap(
                it ->
                    it.rates().stream().filter(at -> it.isMeasured() || at.model() == Model.FLOAT))
            .mapToDouble(Outcome.Rates::ebn0Db)
            .max()
            .orElse(0);
    for (int i = 0; i < shown; i++) {
      Outcome outcome = ran.get(i * (ran.size() - 1) / Math.max(1, shown - 1));
      String values = String.join(", ", grid.values(outcome.point()));
      for (Model model : i == 0 ? List.of(Model.FLOAT, Model.FIXED) : List.of(Model.FIXED)) {
        List<Chart.Point> points = new ArrayList<>();
        for (Outcome.Rates at : outcome.rates()) {
          ErrorCount count = errors.apply(at);
          if (at.model() == model && count.errors() > 0 && at.ebn0Db() <= lastDb) {
            points.add(count.at(at.ebn0Db()));
          }
        }
        chart.curve((model == Model.FLOAT ? "float for " : "") + values, i, model, points);
        chart.bars(i, points);
      }
    }
    return chart.isEmpty() ? List.of() : List.of(chart);
  }

  private List<Axis> after(int count) {
    return grid.axes().stream().skip(count).toList();
  }
}
