package turbofix.internal.testbench.vectors;

import java.util.stream.IntStream;

/** Spreads values that a receiver holds once over the steps that read them. */
final class Repeats {
  private Repeats() {}

  /** Returns the values again and again, or the same array if it is that long already. */
  static int[] toLength(int[] values, int length) {
    return values.length == length
        ? values
        : IntStream.range(0, length).map(i -> values[i % values.length]).toArray();
  }

  static double[] toLength(double[] values, int length) {
    return values.length == length
        ? values
        : IntStream.range(0, length).mapToDouble(i -> values[i % values.length]).toArray();
  }
}
