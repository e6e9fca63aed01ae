package turbofix.internal.model.interleaver;

import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;

/**
 * Writes rows and reads columns, skipping the empty cells of the last row. User k has k more
 * columns.
 *
 * @param columns 0 for the square root of the size, rounded up
 */
public record BlockInterleaver(int columns) implements InterleaverSpec {
  public int columnsFor(int size, int user) {
    DesignException.requireRange("interleaver.columns", columns, 0, size);
    return (columns == 0 ? (int) Math.ceil(Math.sqrt(size)) : columns) + user;
  }

  @Override
  public Permutation permutation(int size, int user) {
    int width = columnsFor(size, user);
    return new Permutation(
        IntStream.range(0, width)
            .flatMap(column -> IntStream.iterate(column, i -> i < size, i -> i + width))
            .toArray());
  }

  @Override
  public Map<String, Integer> parameters(int size) {
    return Map.of("columns", columnsFor(size, 0));
  }
}
