package turbofix.internal.files.numbers;

import org.jspecify.annotations.Nullable;

/**
 * How a file writes its numbers, as far as its start shows.
 *
 * @param radix null if nothing has shown it
 * @param bareLength the digits of every value without a prefix, or 0 if they differ
 */
record Spelling(@Nullable Radix radix, Separators.Comma comma, int bareLength, boolean complex) {
  /** For a format that declares its radix. */
  static Spelling of(@Nullable Radix radix) {
    return new Spelling(radix, Separators.Comma.SEPARATOR, 0, false);
  }
}
