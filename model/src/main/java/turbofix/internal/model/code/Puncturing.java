package turbofix.internal.model.code;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;

/**
 * Which code bits are sent. Each output stream has a row of 1 (sent) and 0 (dropped), repeated
 * along the data steps. Tail bits are always sent. No rows means no puncturing.
 */
public record Puncturing(List<List<Integer>> rows) {
  public static final Puncturing NONE = new Puncturing(List.of());

  public Puncturing {
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Integer> row : rows) {
      if (row.isEmpty() || row.size() != rows.get(0).size()) {
        throw new DesignException(
            "puncture.pattern", "the rows of a puncturing pattern must have one length");
      }
      if (!Set.of(0, 1).containsAll(row)) {
        throw new DesignException("puncture.pattern", "a puncturing pattern holds only 0 and 1");
      }
    }
  }

  /** How many bits it drops from so many data steps. */
  public int dropped(int dataSteps) {
    int all = rows.size() * dataSteps;
    return all - apply("", new int[all], rows.size(), dataSteps).length;
  }

  /**
   * Returns the bits that are kept, in order.
   *
   * @param bits {@code streams} bits for each data step, then the tail
   */
  public int[] apply(String setting, int[] bits, int streams, int dataSteps) {
    if (rows.isEmpty()) {
      return bits;
    }
    if (rows.size() != streams) {
      throw new DesignException(
          setting,
          "%s has %s rows, and needs one for each of the code's %s output streams"
              .formatted(setting, rows.size(), streams));
    }
    int period = rows.get(0).size();
    int[] kept =
        IntStream.range(0, bits.length)
            .filter(
                i ->
                    i / streams >= dataSteps
                        || rows.get(i % streams).get(i / streams % period) == 1)
            .map(i -> bits[i])
            .toArray();
    if (kept.length < dataSteps) {
      throw new DesignException(
          setting,
          "%s keeps %s bits for %s data bits, too few to decode"
              .formatted(setting, kept.length, dataSteps));
    }
    return kept;
  }
}
