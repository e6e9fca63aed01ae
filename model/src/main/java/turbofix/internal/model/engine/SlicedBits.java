package turbofix.internal.model.engine;

import java.util.Arrays;

/** Operations on words in which each bit belongs to another frame. */
public final class SlicedBits {
  private SlicedBits() {}

  /** Exchanges bit j of word i with bit i of word j, by swapping ever smaller quadrants. */
  static void transpose(long[] square) {
    long mask = 0xFFFFFFFFL;
    for (int half = Long.SIZE / 2; half > 0; half /= 2, mask ^= mask << half) {
      for (int row = 0; row < Long.SIZE; row = (row + half + 1) & ~half) {
        long swapped = ((square[row] >>> half) ^ square[row + half]) & mask;
        square[row] ^= swapped << half;
        square[row + half] ^= swapped;
      }
    }
  }

  /** Returns, for each of the 64 lanes, in how many words of a range two arrays differ. */
  public static int[] countDifferences(long[] a, long[] b, int from, int to) {
    int[] counts = new int[Long.SIZE];
    for (int at = from; at < to; at++) {
      for (long differs = a[at] ^ b[at]; differs != 0; differs &= differs - 1) {
        counts[Long.numberOfTrailingZeros(differs)]++;
      }
    }
    return counts;
  }

  /**
   * The same count, where each lane of {@code a} may be inverted, and shifted by up to so many
   * words.
   */
  public static int[] fewestDifferences(long[] a, long[] b, int from, int to, int reach) {
    int length = to - from;
    long[] wanted = Arrays.copyOfRange(b, from, to);
    int[] fewest = new int[Long.SIZE];
    Arrays.fill(fewest, length);
    for (int start = from - reach; start <= from + reach; start++) {
      int[] counts =
          countDifferences(Arrays.copyOfRange(a, start, start + length), wanted, 0, length);
      Arrays.setAll(fewest, it -> Math.min(fewest[it], Math.min(counts[it], length - counts[it])));
    }
    return fewest;
  }
}
