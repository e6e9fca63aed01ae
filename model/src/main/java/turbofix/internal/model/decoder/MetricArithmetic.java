package turbofix.internal.model.decoder;

import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Tap;

/** The bit-true operations on state metrics: add-compare-select, normalisation and max*. */
final class MetricArithmetic {
  private final boolean modulo;
  private final int spareBits;
  private final FunctionTable correction;

  MetricArithmetic(DecoderSpec spec, Probe probe, String table) {
    modulo = spec.isModulo();
    spareBits = Integer.SIZE - spec.metric().width();
    correction = spec.correction().under(probe, table);
  }

  /**
   * Combines the two paths into a state, each a metric plus a branch. Their difference wraps if the
   * metrics do, and is exact otherwise.
   */
  int select(int a, int b, Tap comparison) {
    int difference = (int) comparison.compare(a - b);
    return (difference >= 0 ? a : b) + correction(difference);
  }

  /** Brings a new set of metrics into range: they wrap, or lose the largest and saturate. */
  void normalize(int[] metrics, Tap metric) {
    int offset = modulo ? 0 : largest(metrics);
    for (int state = 0; state < metrics.length; state++) {
      metrics[state] = (int) metric.fit(metrics[state] - offset);
    }
  }

  private static int largest(int[] metrics) {
    int largest = metrics[0];
    for (int metric : metrics) {
      largest = Math.max(largest, metric);
    }
    return largest;
  }

  /** Returns a metric as a plain number for the output stage: if it wraps, relative to state 0. */
  int unwrapped(int[] metrics, int state) {
    return modulo ? wrap(metrics[state] - metrics[0]) : metrics[state];
  }

  /** Reduces a power of two of values by max* of neighbours, level by level, in place. */
  int maxStarTree(int[] values) {
    for (int count = values.length / 2; count > 0; count /= 2) {
      for (int i = 0; i < count; i++) {
        values[i] = maxStar(values[2 * i], values[2 * i + 1]);
      }
    }
    return values[0];
  }

  private int maxStar(int a, int b) {
    return Math.max(a, b) + correction(a - b);
  }

  private int correction(int difference) {
    return (int) correction.apply(Math.abs(difference));
  }

  private int wrap(int value) {
    return value << spareBits >> spareBits;
  }
}
