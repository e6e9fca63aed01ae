package turbofix.internal.testbench.mismatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How two streams of words differ.
 *
 * @param mismatches the words that both have and that differ, those with an X included
 * @param first the first mismatch in dataflow order, if there is one
 * @param surplusPlace where the dump's first word beyond the expected ones is, or nothing
 * @param causes what would explain the mismatches. They have no part in the verdict.
 * @param hint where there is no cause: a fault that fits the mismatches, as chance might too
 */
public record Difference(
    long expectedWords,
    long actualWords,
    long mismatches,
    long unknowns,
    ErrorSizes sizes,
    @Nullable Mismatch first,
    String surplusPlace,
    List<Cause> causes,
    @Nullable Cause hint) {
  /**
   * One wrong word.
   *
   * @param word its index in the whole stream
   * @param nearby the words around it
   */
  public record Mismatch(long word, long expected, long actual, String place, Excerpt nearby) {}

  /** Some words of both streams, from index {@code start}. */
  public record Excerpt(long start, long[] expected, long[] actual) {}

  public boolean passed() {
    return expectedWords > 0 && actualWords == expectedWords && mismatches == 0;
  }

  /** The index of the first word that is wrong, missing or extra. */
  public long firstWord() {
    return first == null ? Math.min(expectedWords, actualWords) : first.word();
  }
}
