package turbofix.internal.model.trellis;

import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Tap;

/** The bit-true operations on state metrics: add-compare-select, normalisation and max*. */
public final class MetricArithmetic {
  private final boolean modulo;
  private final int spareBits;
  private final FunctionTable correction;

  /** Metrics are compared modulo their width if their format wraps. */
  public MetricArithmetic(Format metric, FunctionTable correction) {
    modulo = metric.overflow() == Overflow.WRAP;
    spareBits = Integer.SIZE - metric.width();
    this.correction = correction;
  }

  /**
   * Combines the ways to each of a fan's results by max*, one after the other.
   *
   * @param comparison takes the difference of two paths, and wraps it if the metrics wrap; with
   *     none, the difference is exact
   */
  public void combine(Fan fan, int[] a, int[] b, long[] into, @Nullable Tap comparison) {
    for (int result = 0; result < fan.size(); result++) {
      int[] left = fan.left(result);
      int[] right = fan.right(result);
      long best = (long) a[left[0]] + b[right[0]];
      if (left.length == 2) {
        // Binary codes are faster without the loop.
        best = select(best, (long) a[left[1]] + b[right[1]], comparison);
      } else {
        for (int way = 1; way < left.length; way++) {
          best = select(best, (long) a[left[way]] + b[right[way]], comparison);
        }
      }
      into[result] = best;
    }
  }

  private long select(long a, long b, @Nullable Tap comparison) {
    long difference = comparison == null ? a - b : comparison.compare(a - b);
    return (difference >= 0 ? a : b) + correction.apply(Math.abs(difference));
  }

  /** Stores a new set of metrics: they wrap, or lose the largest and saturate. */
  public void normalize(long[] paths, Tap metric, int[] into) {
    long offset = modulo ? 0 : largest(paths);
    for (int state = 0; state < paths.length; state++) {
      into[state] = (int) metric.fit(paths[state] - offset);
    }
  }

  private static long largest(long[] paths) {
    long largest = paths[0];
    for (long path : paths) {
      largest = Math.max(largest, path);
    }
    return largest;
  }

  /** Returns a metric as a plain number for the output stage: if it wraps, relative to state 0. */
  public int unwrapped(int[] metrics, int state) {
    return modulo ? (metrics[state] - metrics[0]) << spareBits >> spareBits : metrics[state];
  }

  /** Reduces a power of two of values by max* of neighbours, level by level, in place. */
  public int maxStarTree(int[] values) {
    for (int count = values.length / 2; count > 0; count /= 2) {
      for (int i = 0; i < count; i++) {
        values[i] = (int) maxStar(values[2 * i], values[2 * i + 1]);
      }
    }
    return values[0];
  }

  public long maxStar(long a, long b) {
    return Math.max(a, b) + correction.apply(Math.abs(a - b));
  }
}
