package turbofix.internal.model.netlist;

import java.util.stream.IntStream;

/**
 * A rule that gives value i its position in a signal. The offsets repeat, a stride further on each
 * time, which covers strides, windows, puncturing, repetition and gathers. No array may be changed.
 *
 * @param offsets the positions of the first period's values; {@link #NONE} for one that has none
 * @param body how many values follow that rule
 * @param tail the positions of the values after those; any further value has none
 * @param skipped how many of the first values have none
 */
public record Pattern(int[] offsets, int stride, int body, int[] tail, int skipped) {
  public static final int NONE = Integer.MIN_VALUE;

  public Pattern(int[] offsets, int stride, int body, int[] tail) {
    this(offsets, stride, body, tail, 0);
  }

  public Pattern(int[] offsets, int stride, int body) {
    this(offsets, stride, body, new int[0]);
  }

  /** Consecutive positions. */
  public static Pattern range(int first, int count) {
    return windows(first, 1, 1, count);
  }

  /** So many windows of consecutive positions, each a stride after the last. */
  public static Pattern windows(int first, int width, int stride, int count) {
    return new Pattern(IntStream.range(first, first + width).toArray(), stride, width * count);
  }

  /** The same, where the values ahead of one have no position. */
  public Pattern from(int first) {
    return new Pattern(offsets, stride, body, tail, first);
  }

  public int period() {
    return offsets.length;
  }

  public int length() {
    return body + tail.length;
  }

  public int at(int i) {
    if (i < skipped) {
      return NONE;
    }
    if (i >= body) {
      return i < length() ? tail[i - body] : NONE;
    }
    int offset = offsets[i % period()];
    return offset == NONE ? NONE : offset + i / period() * stride;
  }
}
