package turbofix.internal.study.ranges;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;

/** What one signal has held, in steps of its format and before its overflow rule. */
final class Values {
  private final Format format;
  private final Histogram histogram = new Histogram();
  private long count;
  private long overflows;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;
  private long bitsSet;

  Values(Format format) {
    this.format = format;
  }

  void add(long steps, long stored, boolean overflowed) {
    histogram.add(steps);
    count++;
    overflows += overflowed ? 1 : 0;
    least = Math.min(least, steps);
    greatest = Math.max(greatest, steps);
    // A clipped value is all ones, whatever the precision of what was clipped.
    bitsSet |= overflowed ? steps : stored;
  }

  void add(Values other) {
    histogram.add(other.histogram);
    count += other.count;
    overflows += other.overflows;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
    bitsSet |= other.bitsSet;
  }

  Histogram histogram() {
    return histogram;
  }

  long count() {
    return count;
  }

  /** Values that were clipped, or that wrapped in a signal that is not meant to. */
  long overflows() {
    return overflows;
  }

  double overflowRate() {
    return count == 0 ? 0 : (double) overflows / (double) count;
  }

  double least() {
    return format.toReal(least);
  }

  double greatest() {
    return format.toReal(greatest);
  }

  /** The width that would hold every value, at this format's fraction bits. */
  int neededWidth() {
    if (!format.signed()) {
      return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, greatest)));
    }
    long extraCode = -format.min() - format.max();
    return Format.signedWidthFor(Math.max(0, Math.max(greatest, -least - extraCode)));
  }

  /** Whether saturation cost no value more than a step, as where 4 is stored as 3.998. */
  boolean clippedByAStepAtMost() {
    return format.overflow() != Overflow.WRAP
        && greatest <= format.max() + 1
        && least >= format.min() - 1;
  }

  int unusedTopBits() {
    return Math.max(0, format.width() - neededWidth());
  }

  /** The low bits that were 0 in every value; none are counted if all values were 0. */
  int unusedBottomBits() {
    return bitsSet == 0 ? 0 : Math.min(Long.numberOfTrailingZeros(bitsSet), format.width() - 1);
  }
}
