package turbofix.internal.testbench.mismatch;

import java.util.Locale;

/**
 * How far the wrong words are from the expected ones, in LSBs. Words with an X have no part in it.
 *
 * @param high how many lie above the expected word
 */
public record ErrorSizes(long count, long high, double largest, double sumOfSquares) {
  static final ErrorSizes NONE = new ErrorSizes(0, 0, 0, 0);

  ErrorSizes with(double error) {
    return new ErrorSizes(
        count + 1,
        high + (error > 0 ? 1 : 0),
        Math.max(largest, Math.abs(error)),
        sumOfSquares + error * error);
  }

  /** Such as "1 LSB". */
  public String bound() {
    return String.format(Locale.ROOT, "%.0f LSB", largest);
  }

  public String text() {
    return String.format(
        Locale.ROOT,
        "at most %s, and %.2f LSB rms over the wrong words; %s too high, %s too low",
        bound(),
        Math.sqrt(sumOfSquares / (double) count),
        high,
        count - high);
  }
}
