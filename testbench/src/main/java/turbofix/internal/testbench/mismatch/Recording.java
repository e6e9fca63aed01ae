package turbofix.internal.testbench.mismatch;

import java.util.Arrays;

/** Keeps a stream's latest words and then, once told to, a bounded number of those that follow. */
final class Recording {
  /** Words kept from before the first mismatch. */
  static final int BEFORE = 1 << 16;

  /** Words kept from the first mismatch on: enough for the longest frame of two values a step. */
  static final int AFTER = (1 << 21) + BEFORE;

  private final int capacity;
  private long[] words = new long[BEFORE];
  private long count;
  private long start;
  private int size = -1;

  /** Streams that are compared together share the room. */
  Recording(int streams) {
    capacity = BEFORE + Math.max(BEFORE, AFTER / streams);
  }

  void add(long word) {
    if (size < 0) {
      words[(int) count & (BEFORE - 1)] = word;
    } else if (size < capacity) {
      if (size == words.length) {
        words = Arrays.copyOf(words, Math.min(2 * size, capacity));
      }
      words[size++] = word;
    }
    count++;
  }

  /** Stops dropping old words. */
  void hold() {
    size = (int) Math.min(count, BEFORE);
    start = count - size;
    long[] ring = words;
    words = new long[BEFORE];
    Arrays.setAll(words, i -> ring[(int) (start + i) & (BEFORE - 1)]);
  }

  long count() {
    return count;
  }

  /** The index of the first word that is held. */
  long start() {
    return start;
  }

  long[] held() {
    return Arrays.copyOf(words, size);
  }
}
