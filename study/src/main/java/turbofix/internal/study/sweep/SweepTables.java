package turbofix.internal.study.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Pareto;
import turbofix.internal.study.report.Table;

/** A sweep as tables: for people, and in full for programs. Each row starts with its settings. */
final class SweepTables {
  private final Grid grid;
  private final List<Outcome> outcomes;
  private final List<Outcome> front;

  SweepTables(Grid grid, List<Outcome> outcomes) {
    this.grid = grid;
    this.outcomes = outcomes;
    front = Pareto.front(outcomes.stream().filter(Outcome::isMeasured).toList(), Outcome::entry);
  }

  Table summary() {
    Table table = table("loss (dB)", "95% interval", "needs (dB)", "cost (GE)", "status");
    for (Outcome outcome : outcomes) {
      List<Object> row = start(outcome);
      Loss.Measured loss = outcome.loss();
      Area area = outcome.area();
      row.addAll(
          loss == null
              ? Collections.nCopies(3, "")
              : List.of(
                  db(loss.db()),
                  db(loss.interval().low()) + " to " + db(loss.interval().high()),
                  db(loss.fixedEbn0Db())));
      row.add(area == null ? "" : area.total());
      row.add(
          loss == null
              ? Keywords.of(outcome.status())
              : front.contains(outcome) ? "Pareto front" : "");
      table.add(row.toArray());
    }
    return table;
  }

  Table notes() {
    Table table = table("status", "note");
    for (Outcome outcome : outcomes) {
      if (!outcome.note().isEmpty()) {
        List<Object> row = start(outcome);
        row.addAll(List.of(Keywords.of(outcome.status()), outcome.note()));
        table.add(row.toArray());
      }
    }
    return table;
  }

  Table all() {
    Table table =
        table(
            "status",
            "loss_db",
            "loss_db_low",
            "loss_db_high",
            "float_ebn0_db",
            "fixed_ebn0_db",
            "cost_ge",
            "logic_ge",
            "memory_bits",
            "pareto",
            "note");
    for (Outcome outcome : outcomes) {
      List<Object> row = start(outcome);
      Loss.Measured loss = outcome.loss();
      Area area = outcome.area();
      row.add(Keywords.of(outcome.status()));
      row.addAll(
          loss == null
              ? Collections.nCopies(5, "")
              : DoubleStream.of(
                      loss.db(),
                      loss.interval().low(),
                      loss.interval().high(),
                      loss.floatEbn0Db(),
                      loss.fixedEbn0Db())
                  .mapToObj(Numbers::plain)
                  .toList());
      row.addAll(
          area == null
              ? Collections.nCopies(3, "")
              : List.of(area.total(), area.logic(), area.memoryBits()));
      row.addAll(List.of(front.contains(outcome) ? 1 : 0, outcome.note()));
      table.add(row.toArray());
    }
    return table;
  }

  Table rates() {
    Table table =
        table(
            "model",
            "ebn0_db",
            "frames",
            "bit_errors",
            "ber",
            "ber_low",
            "ber_high",
            "codeword_errors",
            "fer",
            "fer_low",
            "fer_high");
    for (Outcome outcome : outcomes) {
      for (Outcome.Rates rates : outcome.rates()) {
        List<Object> row = start(outcome);
        row.addAll(
            List.of(Models.name(rates.model()), Numbers.plain(rates.ebn0Db()), rates.frames()));
        for (ErrorCount count : List.of(rates.bits(), rates.codewords())) {
          row.add(count.errors());
          DoubleStream.of(count.rate(), count.interval().low(), count.interval().high())
              .forEach(rate -> row.add(Numbers.stored(rate)));
        }
        table.add(row.toArray());
      }
    }
    return table;
  }

  private Table table(String... columns) {
    return new Table(
        Stream.concat(grid.settings().stream(), Stream.of(columns)).toArray(String[]::new));
  }

  private List<Object> start(Outcome outcome) {
    return new ArrayList<>(grid.values(outcome.point()));
  }

  static String db(double value) {
    return Numbers.decimals(value, 3);
  }
}
