package turbofix.internal.study.sweep;

import java.util.List;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Pareto;
import turbofix.internal.study.report.Table;

/** A sweep as tables: for people, and in full for programs. Each row starts with its settings. */
record SweepTables(Grid grid, List<Outcome> outcomes) {
  Table summary() {
    Table table =
        new Table(
            grid.settings(), "loss (dB)", "95% interval", "needs (dB)", "cost (GE)", "status");
    List<Outcome> front = front();
    for (Outcome it : outcomes) {
      Loss.Measured loss = it.loss();
      Area area = it.area();
      Object cost = area == null ? "" : area.total();
      if (loss == null) {
        table.add(values(it), "", "", "", cost, Keywords.of(it.status()));
      } else {
        String interval = db(loss.interval().low()) + " to " + db(loss.interval().high());
        String status = front.contains(it) ? "Pareto front" : "";
        table.add(values(it), db(loss.db()), interval, db(loss.fixedEbn0Db()), cost, status);
      }
    }
    return table;
  }

  Table notes() {
    Table table = new Table(grid.settings(), "status", "note");
    outcomes.stream()
        .filter(it -> !it.note().isEmpty())
        .forEach(it -> table.add(values(it), Keywords.of(it.status()), it.note()));
    return table;
  }

  Table all() {
    Table table =
        new Table(
            grid.settings(),
            "status",
            List.of("loss_db", "loss_db_low", "loss_db_high"),
            "float_ebn0_db",
            "fixed_ebn0_db",
            List.of("cost_ge", "logic_ge", "memory_bits"),
            "pareto",
            "note");
    List<Outcome> front = front();
    for (Outcome it : outcomes) {
      Loss.Measured loss = it.loss();
      Area area = it.area();
      table.add(
          values(it),
          Keywords.of(it.status()),
          Loss.cells(loss, Numbers::plain),
          loss == null ? "" : Numbers.plain(loss.floatEbn0Db()),
          loss == null ? "" : Numbers.plain(loss.fixedEbn0Db()),
          area == null
              ? List.of("", "", "")
              : List.of(area.total(), area.logic(), area.memoryBits()),
          front.contains(it) ? 1 : 0,
          it.note());
    }
    return table;
  }

  Table rates() {
    Table table =
        new Table(
            grid.settings(),
            "model",
            "ebn0_db",
            "frames",
            List.of("bit_errors", "ber", "ber_low", "ber_high"),
            List.of("codeword_errors", "fer", "fer_low", "fer_high"));
    for (Outcome outcome : outcomes) {
      for (Outcome.Rates it : outcome.rates()) {
        table.add(
            values(outcome),
            Models.name(it.model()),
            Numbers.plain(it.ebn0Db()),
            it.bits().frames(),
            it.bits().cells(),
            it.codewords().cells());
      }
    }
    return table;
  }

  private List<Outcome> front() {
    return Pareto.front(outcomes.stream().filter(Outcome::isMeasured).toList(), Outcome::entry);
  }

  private List<String> values(Outcome outcome) {
    return grid.values(outcome.point());
  }

  static String db(double value) {
    return Numbers.decimals(value, 3);
  }
}
