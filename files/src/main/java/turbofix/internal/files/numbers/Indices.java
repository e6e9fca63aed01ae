package turbofix.internal.files.numbers;

import java.util.Arrays;
import java.util.stream.IntStream;
import turbofix.internal.files.InputException;

/** The numbers of a permutation file, and where each stands. It holds millions, so no objects. */
final class Indices {
  private static final int FIELDS = 3;

  private final String file;
  private int[] entries = new int[FIELDS << 4];
  private int size;

  Indices(String file) {
    this.file = file;
  }

  /** Takes the line from 1, and the column from 1 or 0 if it is unknown. */
  void add(int index, long line, int column) {
    // A table may have a position beside each index.
    if (size == 2 * PermutationFile.MAX_INDICES) {
      throw tooLong();
    }
    if (FIELDS * size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
    entries[FIELDS * size] = index;
    entries[FIELDS * size + 1] = (int) line;
    entries[FIELDS * size + 2] = column;
    size++;
  }

  int size() {
    return size;
  }

  int index(int entry) {
    return entries[FIELDS * entry];
  }

  int line(int entry) {
    return entries[FIELDS * entry + 1];
  }

  int column(int entry) {
    return entries[FIELDS * entry + 2];
  }

  /** The first entry of each line, and then the size. */
  int[] rowStarts() {
    return IntStream.rangeClosed(0, size)
        .filter(i -> i == 0 || i == size || line(i) != line(i - 1))
        .toArray();
  }

  boolean repeats() {
    int[] sorted = IntStream.range(0, size).map(this::index).toArray();
    Arrays.sort(sorted);
    return IntStream.range(1, size).anyMatch(i -> sorted[i] == sorted[i - 1]);
  }

  /** Keeps the entries {@code first}, {@code first + step} and so on. */
  void keep(int first, int step) {
    int kept = 0;
    for (int entry = first; entry < size; entry += step) {
      System.arraycopy(entries, FIELDS * entry, entries, FIELDS * kept++, FIELDS);
    }
    size = kept;
  }

  InputException tooLong() {
    return new InputException(
        file + " holds more than the limit of " + PermutationFile.MAX_INDICES + " indices");
  }
}
