package turbofix.internal.study.report;

import java.util.Map;

/** What a page calls the columns of a stored table. */
final class Headings {
  private static final Map<String, String> PLAIN =
      Map.ofEntries(
          Map.entry("area_ge", "area (GE)"),
          Map.entry("logic_ge", "logic (GE)"),
          Map.entry("memory_bits", "memory bits"),
          Map.entry("luts", "LUTs"),
          Map.entry("block_ram", "block RAMs"),
          Map.entry("dsp", "DSP slices"),
          Map.entry("ebn0_db", "Eb/N0 (dB)"),
          Map.entry("loss_db", "loss (dB)"),
          Map.entry("loss_db_low", "95% from"),
          Map.entry("loss_db_high", "95% to"),
          Map.entry("bound_db", "upper bound"));

  private Headings() {}

  static String plain(String column) {
    return PLAIN.getOrDefault(column, column);
  }
}
