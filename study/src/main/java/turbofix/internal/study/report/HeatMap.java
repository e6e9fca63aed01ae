package turbofix.internal.study.report;

import java.util.List;

/**
 * A value for each pair of two settings.
 *
 * @param quantity what the cells hold, with its unit
 * @param cells row by row, from the top
 */
public record HeatMap(String title, String quantity, Axis columns, Axis rows, List<Cell> cells)
    implements Figure {

  /** A number and how it is written. */
  public record Cell(double value, String text) {
    /** A grey cell, with a word in place of its number. */
    public static Cell missing(String word) {
      return new Cell(Double.NaN, word);
    }

    boolean isMissing() {
      return Double.isNaN(value);
    }
  }

  public HeatMap {
    if (cells.size() != columns.values().size() * rows.values().size()) {
      throw new IllegalArgumentException(cells.size() + " cells do not fill the heat map");
    }
  }
}
