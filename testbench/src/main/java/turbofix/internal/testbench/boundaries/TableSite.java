package turbofix.internal.testbench.boundaries;

import java.util.List;

/** A look-up table, each of whose entries may be one LSB too large or too small. */
final class TableSite extends Site {
  /** A longer table gets no more of the search's time than one of this length. */
  private static final int SHORT = 32;

  TableSite(String name, int entries) {
    super(name);
    for (int index = 0; index < entries; index++) {
      add(new Entry(index, 1));
      add(new Entry(index, -1));
    }
  }

  @Override
  List<Goal> see(Value value) {
    return goals.subList(2 * (int) value.raw, 2 * (int) value.raw + 2);
  }

  @Override
  int priority() {
    return 2;
  }

  @Override
  int crowding() {
    return Math.max(1, goals.size() / (2 * SHORT));
  }
}
