package turbofix.internal.testbench.mismatch;

/** A usual fault that would give the mismatches that were seen. */
public record Cause(Kind kind, String text) {
  /** The faults that are recognised. */
  public enum Kind {
    SHIFT,
    REPEATS,
    FLIPPED_SIGN,
    INVERTED,
    REVERSED,
    SIGN_EXTENSION,
    WRAP,
    ASYMMETRIC_LIMIT,
    ROUNDING,
    STEP_OFFSET
  }
}
