package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Event;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.study.report.Table;
import turbofix.internal.testbench.vectors.BlockVectors;
import turbofix.internal.testbench.vectors.Coverage;

/** Prints which saturations, wraps and ties a vector set exercises. */
final class CoverageTable {
  private CoverageTable() {}

  /** Returns nothing if no signal can do any of them. */
  static String text(Map<String, BlockVectors> blocks) {
    Table table = new Table("signal", Arrays.stream(Event.values()).map(Keywords::of).toList());
    List<Coverage.Status> all = new ArrayList<>();
    for (Map.Entry<String, BlockVectors> block : blocks.entrySet()) {
      for (Coverage row : block.getValue().coverage()) {
        List<Coverage.Status> statuses = Arrays.stream(Event.values()).map(row::status).toList();
        if (statuses.stream().anyMatch(it -> it != Coverage.Status.CANNOT_OCCUR)) {
          List<String> cells = Arrays.stream(Event.values()).map(it -> cell(row, it)).toList();
          table.add(block.getKey() + "." + row.signal().name(), cells);
          all.addAll(statuses);
        }
      }
    }
    all.removeIf(it -> it == Coverage.Status.CANNOT_OCCUR);
    long exercised = all.stream().filter(it -> it == Coverage.Status.EXERCISED).count();
    return all.isEmpty()
        ? ""
        : "\nEvents in noise / in corner cases (NONE: not exercised; -: cannot occur)\n%s%s of %s exercised; coverage.csv has the counts\n"
            .formatted(table.text(), exercised, all.size());
  }

  private static String cell(Coverage row, Event event) {
    return switch (row.status(event)) {
      case EXERCISED -> row.fromNoise(event) + " / " + row.fromCorners(event);
      case NOT_EXERCISED -> "NONE";
      case CANNOT_OCCUR -> "-";
    };
  }
}
