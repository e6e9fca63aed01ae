package turbofix.internal.model.step;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.Range;

/**
 * Constants that change from step to step. A frame starts at the first row, and after the last the
 * rows come round again. The float graph reads the values exactly, and the bit-true one rounded.
 */
public final class Rom {
  private final String name;
  private final String meaning;
  private final Format format;
  private final int columns;
  private final int hold;
  private final double[] exact;
  private final long[] stored;
  private final Range range;

  /** Each row serves {@code hold} steps. */
  public Rom(String name, String meaning, Format format, double[][] rows, int hold) {
    this.name = name;
    this.meaning = meaning;
    this.format = format;
    this.hold = hold;
    columns = rows[0].length;
    exact = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    stored = Arrays.stream(exact).mapToLong(format::quantize).toArray();
    range = Range.of(format);
  }

  /** A ROM of one bit, for {@link Node#select}. */
  public static Rom marks(String name, String meaning, int rows, int hold, IntPredicate isSet) {
    double[][] bits = new double[rows][];
    Arrays.setAll(bits, row -> new double[] {isSet.test(row) ? 1 : 0});
    return new Rom(name, meaning, Format.unsigned(1, 0), bits, hold);
  }

  public String name() {
    return name;
  }

  public String meaning() {
    return meaning;
  }

  public Format format() {
    return format;
  }

  public int rows() {
    return exact.length / columns;
  }

  public int columns() {
    return columns;
  }

  public int hold() {
    return hold;
  }

  public Range range() {
    return range;
  }

  /** Where a step's row starts among the entries. */
  public int start(int step) {
    return step / hold % rows() * columns;
  }

  public double exact(int entry) {
    return exact[entry];
  }

  public long stored(int entry) {
    return stored[entry];
  }

  /** The stored integers, row by row. */
  public List<Long> entries() {
    return Arrays.stream(stored).boxed().toList();
  }
}
