package turbofix.internal.testbench.synth;

import org.jspecify.annotations.Nullable;

/**
 * What became of one block on one target.
 *
 * @param area null if Yosys gave none
 * @param megahertz null unless the block was placed and routed
 * @param cells null unless it was mapped to a library of cells
 * @param note why a figure is absent; empty otherwise
 * @param complete false if a tool was missing or failed
 */
public record Result(
    String block,
    Target target,
    @Nullable Area area,
    @Nullable Double megahertz,
    @Nullable StandardCells cells,
    String note,
    boolean complete) {
  Result(
      String block,
      Target target,
      @Nullable Area area,
      @Nullable Double megahertz,
      String note,
      boolean complete) {
    this(block, target, area, megahertz, null, note, complete);
  }
}
