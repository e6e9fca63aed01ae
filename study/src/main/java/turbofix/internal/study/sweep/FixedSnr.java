package turbofix.internal.study.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.ber.SnrAxis;
import turbofix.internal.study.counts.Average;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;
import turbofix.internal.study.report.Table;

/** A sweep at one Eb/N0: each point's error rates and measures after its last iteration. */
final class FixedSnr implements SweepReport {
  private static final int FORMAT_VERSION = 1;

  /** A mean over frames, with its 95% interval. */
  private record Value(
      int point, Model model, String quantity, String unit, long frames, Chart.Point mean) {}

  private final Grid grid;
  private final double ebn0Db;
  private final List<Outcome> planned;
  private final List<Value> values = new ArrayList<>();

  /** The planned outcomes say why any points are refused. */
  FixedSnr(Grid grid, double ebn0Db, List<Outcome> planned) {
    this.grid = grid;
    this.ebn0Db = ebn0Db;
    this.planned = planned;
  }

  void add(int point, Curves curves) {
    Design design = curves.design();
    for (Model model : curves.models()) {
      ModelCounts counts = curves.points().get(0).of(model);
      if (design.carriesBits()) {
        values.add(new Value(point, model, "ber", "", counts.frames(), counts.finalBits().at(0)));
        values.add(
            new Value(point, model, "fer", "", counts.frames(), counts.finalCodewords().at(0)));
      }
      for (Statistic it : Statistic.of(design)) {
        Average average = counts.measures().of(it, design.reportedIterations().size() - 1, 0);
        if (!it.measure().isCurve() && average.frames() > 0) {
          values.add(
              new Value(point, model, it.quantity(), it.unit(), average.frames(), average.at(0)));
        }
      }
    }
  }

  @Override
  public boolean hasFigures() {
    return !values.isEmpty();
  }

  @Override
  public List<String> warnings() {
    return planned.stream()
        .filter(it -> it.status() == Outcome.Status.REFUSED)
        .map(it -> String.join(", ", grid.overrides(it.point())) + " is refused: " + it.note())
        .toList();
  }

  private List<String> quantities() {
    return values.stream().map(Value::quantity).distinct().toList();
  }

  private Table table(DoubleFunction<String> text) {
    Table table =
        new Table("quantity", grid.settings(), "model", "frames", "value", "low", "high", "unit");
    for (String quantity : quantities()) {
      for (Value it : values) {
        if (it.quantity.equals(quantity)) {
          List<String> cells =
              DoubleStream.of(it.mean.y(), it.mean.low(), it.mean.high()).mapToObj(text).toList();
          table.add(
              quantity, grid.values(it.point), Models.name(it.model), it.frames, cells, it.unit);
        }
      }
    }
    return table;
  }

  private String heading(RunRecord run) {
    return "At an %s of %s dB, with 95%% intervals"
        .formatted(SnrAxis.of(run).name(), Numbers.plain(ebn0Db));
  }

  @Override
  public String text(RunRecord run) {
    return "%s\n%s:\n%s".formatted(run.text(), heading(run), table(Numbers::rate).text());
  }

  /** Writes rates.csv, rates.json, a chart for each quantity and rates.html. */
  @Override
  public void write(RunRecord run, ResultFolder folder) {
    Table all = table(Numbers::stored);
    folder.csv("rates.csv", all);
    ObjectNode json = run.json("turbofix-rates", FORMAT_VERSION).put("ebn0_db", ebn0Db);
    warnings().forEach(json.putArray("warnings")::add);
    json.set("points", all.json());
    folder.json("rates.json", json);
    Report page = new Report(run);
    page.warnings(warnings());
    page.heading(heading(run));
    page.paragraph("The charts show the bit-true model where a point has one, and else float.");
    Sections sections = new Sections(page, folder, "rates-");
    for (String quantity : quantities()) {
      List<Chart> charts = charts(run.name(), quantity);
      for (int at = 0; at < charts.size(); at++) {
        sections.chart(quantity, quantity + (at == 0 ? "" : "-" + (at + 1)), charts.get(at));
      }
    }
    page.table(table(Numbers::rate));
    folder.removeOthers("rates-.*\\.svg");
    folder.page("rates.html", page);
  }

  private List<Chart> charts(String name, String quantity) {
    Map<Integer, Value> shown = new HashMap<>();
    values.stream()
        .filter(it -> it.quantity.equals(quantity))
        .forEach(it -> shown.put(it.point, it));
    String unit = shown.values().iterator().next().unit;
    boolean isRate = quantity.equals("ber") || quantity.equals("fer");
    return new GridLines(name, grid, isRate, true)
        .charts(
            quantity + (unit.isEmpty() ? "" : " (" + unit + ")"),
            (point, x) ->
                Optional.ofNullable(shown.get(point))
                    .map(Value::mean)
                    .filter(it -> !isRate || it.y() > 0)
                    .map(it -> new Chart.Point(x, it.y(), it.low(), it.high()))
                    .orElse(Chart.Point.GAP));
  }
}
