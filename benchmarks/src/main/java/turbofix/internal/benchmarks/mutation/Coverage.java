package turbofix.internal.benchmarks.mutation;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import turbofix.internal.benchmarks.mutation.Draw.Mutant;
import turbofix.internal.benchmarks.mutation.Outcome.Status;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.report.Table;

/** The figures of a mutation run. */
record Coverage(List<Outcome> outcomes) {
  static final int TARGET_PERCENT = 99;

  long count(Status status) {
    return outcomes.stream().filter(it -> it.status() == status).count();
  }

  /** Whether enough are caught of those that are shown to change behaviour. */
  boolean meetsTarget() {
    long caught = count(Status.CAUGHT);
    return caught > 0 && 100 * caught >= TARGET_PERCENT * (caught + count(Status.MISSED));
  }

  String summary() {
    long caught = count(Status.CAUGHT);
    long shown = caught + count(Status.MISSED);
    long open = count(Status.OPEN);
    return ("regress catches %s of the %s mutants that are shown to change behaviour.%n"
            + "%s more are open. Until each is explained it counts too, which gives %s of %s.%n"
            + "%s did not compile, and were replaced.")
        .formatted(caught, shown, open, caught, shown + open, count(Status.REFUSED));
  }

  Table byBlockAndKind(Map<String, List<Fault>> sites) {
    Table table =
        new Table("block", "class", "sites", "mutants", "caught", "equivalent", "missed", "open");
    sites.forEach(
        (block, faults) -> {
          for (Fault.Kind kind : Fault.Kind.values()) {
            long count = faults.stream().filter(it -> it.kind() == kind).count();
            those(it -> it.block().equals(block) && it.fault().kind() == kind)
                .addRow(table, block, Keywords.of(kind), count);
          }
        });
    addRow(table, "all", "all", sites.values().stream().mapToLong(List::size).sum());
    return table;
  }

  private Coverage those(Predicate<Mutant> test) {
    return new Coverage(outcomes.stream().filter(it -> test.test(it.mutant())).toList());
  }

  private void addRow(Table table, String block, String kind, long sites) {
    table.add(
        block,
        kind,
        sites,
        outcomes.size() - count(Status.REFUSED),
        count(Status.CAUGHT),
        count(Status.EQUIVALENT),
        count(Status.MISSED),
        count(Status.OPEN));
  }

  Table mutants() {
    Table table = new Table("mutant", "block", "class", "place", "change", "outcome", "evidence");
    for (Outcome it : outcomes) {
      Fault fault = it.mutant().fault();
      table.add(
          it.mutant().number(),
          it.mutant().block(),
          Keywords.of(fault.kind()),
          fault.place(),
          fault.change(),
          Keywords.of(it.status()),
          it.evidence());
    }
    return table;
  }
}
