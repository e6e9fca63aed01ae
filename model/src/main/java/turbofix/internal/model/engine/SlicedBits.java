package turbofix.internal.model.engine;

import java.util.Arrays;

/** Operations on words in which each bit belongs to another frame. */
public final class SlicedBits {
  private static final long LOW_OF_NIBBLES = 0x1111111111111111L;
  private static final long LOW_NIBBLES = 0x0F0F0F0F0F0F0F0FL;
  private static final int NIBBLE_MAX = 15;
  private static final int BYTE_MAX = 255;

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
    // All lanes are counted at once, in nibbles and then bytes, each emptied before it can carry.
    int[] counts = new int[Long.SIZE];
    long[] bytes = new long[Byte.SIZE];
    for (int block = from; block < to; block += BYTE_MAX) {
      int blockEnd = Math.min(to, block + BYTE_MAX);
      Arrays.fill(bytes, 0);
      for (int run = block; run < blockEnd; run += NIBBLE_MAX) {
        addRun(a, b, run, Math.min(blockEnd, run + NIBBLE_MAX), bytes);
      }
      for (int lane = 0; lane < Long.SIZE; lane++) {
        counts[lane] += (int) (bytes[lane & 7] >>> (lane & ~7) & BYTE_MAX);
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

  private static void addRun(long[] a, long[] b, int from, int to, long[] bytes) {
    long first = 0;
    long second = 0;
    long third = 0;
    long fourth = 0;
    for (int i = from; i < to; i++) {
      long differs = a[i] ^ b[i];
      first += differs & LOW_OF_NIBBLES;
      second += differs >>> 1 & LOW_OF_NIBBLES;
      third += differs >>> 2 & LOW_OF_NIBBLES;
      fourth += differs >>> 3 & LOW_OF_NIBBLES;
    }
    spill(first, bytes, 0);
    spill(second, bytes, 1);
    spill(third, bytes, 2);
    spill(fourth, bytes, 3);
  }

  private static void spill(long nibbles, long[] bytes, int lane) {
    bytes[lane] += nibbles & LOW_NIBBLES;
    bytes[lane + 4] += nibbles >>> 4 & LOW_NIBBLES;
  }
}
