package turbofix.internal.testbench.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.NumberOptions;

/**
 * How to read and compare a dump.
 *
 * @param flipSign whether the dump's LLRs have the opposite sign to the expected ones
 * @param metricOffsets whether state metrics may differ by a constant in each step
 */
public record CompareOptions(
    NumberOptions expected,
    NumberOptions actual,
    Part part,
    Layout layout,
    boolean flipSign,
    boolean metricOffsets) {
  /**
   * What to compare, where that is not everything.
   *
   * @param signals each is NAME or NAME=SOURCE; for a single expected file, a SOURCE
   * @param frames how many frames, from the first
   * @param allowMissing whether a signal may have no dump
   */
  public record Part(
      List<String> blocks, List<String> signals, @Nullable Integer frames, boolean allowMissing) {
    public Part {
      requirePositive("--frames", frames);
    }
  }

  /** What a manifest would tell about the expected words, for a file that has none. */
  public record Layout(
      @Nullable String format, @Nullable Integer stepLength, @Nullable Integer frameLength) {
    public Layout {
      requirePositive("--step-length", stepLength);
      requirePositive("--frame-length", frameLength);
      if (stepLength != null && frameLength != null && frameLength % stepLength != 0) {
        throw new InputException("--frame-length counts words, so --step-length must divide it");
      }
    }

    boolean isGiven() {
      return format != null || stepLength != null || frameLength != null;
    }
  }

  private static void requirePositive(String flag, @Nullable Integer value) {
    if (value != null && value < 1) {
      throw new InputException(flag + " must be at least 1, not " + value);
    }
  }
}
