package turbofix.internal.study.report;

import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.model.receiver.Design;

/** An area estimate, for people to read. */
public final class AreaTable {
  private AreaTable() {}

  /** A row for each part, and one for their sum. */
  public static Table of(AreaEstimate estimate) {
    Table table =
        new Table("part", "logic_ge", "memory_bits", "area_ge", "luts", "block_ram", "dsp");
    estimate.parts().forEach((name, circuit) -> add(table, name, circuit.area()));
    add(table, "all", estimate.area());
    return table;
  }

  /** The table under its heading, as {@code describe} shows it. */
  public static String text(Design design) {
    return "\nArea of the generated %s, estimated in %s\n%s"
        .formatted(
            design.hasCore() ? "receiver" : "blocks",
            Area.UNIT,
            of(AreaEstimate.of(design)).text().indent(2));
  }

  private static void add(Table table, String name, Area area) {
    table.add(
        name,
        area.logic(),
        area.memoryBits(),
        area.total(),
        Math.round(area.fpga().luts()),
        area.fpga().blockRams(),
        area.fpga().dsps());
  }
}
