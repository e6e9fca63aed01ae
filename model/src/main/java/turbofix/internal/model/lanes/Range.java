package turbofix.internal.model.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import turbofix.internal.fixedpoint.Format;

/** The integers that a value can take in exact arithmetic, both ends included. */
public record Range(long low, long high) {
  private static final long HUGE = (1L << 62) - 1;

  /** For hashes and bit patterns, of which nothing is known. */
  public static final Range UNKNOWN = new Range(-HUGE, HUGE);

  public Range {
    if (low < -HUGE || high > HUGE) {
      low = -HUGE;
      high = HUGE;
    }
  }

  public static Range around(long magnitude) {
    return new Range(-magnitude, magnitude);
  }

  public static Range of(Format format) {
    return new Range(format.min(), format.max());
  }

  /** From the least of some values to the largest. */
  public static Range of(List<Long> values) {
    LongSummaryStatistics all = values.stream().mapToLong(it -> it).summaryStatistics();
    return new Range(all.getMin(), all.getMax());
  }

  public long magnitude() {
    return Math.max(-low, high);
  }

  public boolean contains(Range other) {
    return low <= other.low && other.high <= high;
  }

  public Range plus(Range other) {
    return equals(UNKNOWN) || other.equals(UNKNOWN)
        ? UNKNOWN
        : new Range(low + other.low, high + other.high);
  }

  public Range negated() {
    return new Range(-high, -low);
  }

  public Range times(Range other) {
    if ((double) magnitude() * (double) other.magnitude() >= (double) HUGE) {
      return UNKNOWN;
    }
    long[] corners = {low * other.low, low * other.high, high * other.low, high * other.high};
    Arrays.sort(corners);
    return new Range(corners[0], corners[3]);
  }

  /** Of the larger of two values. */
  public Range max(Range other) {
    return new Range(Math.max(low, other.low), Math.max(high, other.high));
  }

  /** Of the smaller. */
  public Range min(Range other) {
    return new Range(Math.min(low, other.low), Math.min(high, other.high));
  }

  /** Of either. */
  public Range or(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The fewest bits that hold it in two's complement. */
  public int signedBits() {
    return Format.signedWidthFor(Math.max(Math.max(high, ~low), 0));
  }
}
