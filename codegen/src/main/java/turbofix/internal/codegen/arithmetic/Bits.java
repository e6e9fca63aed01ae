package turbofix.internal.codegen.arithmetic;

/** Sizes of counters and addresses. */
public final class Bits {
  private Bits() {}

  /** The bits that hold 0 to {@code count - 1}; at least one. */
  public static int toIndex(long count) {
    return toHold(count - 1);
  }

  /** The bits of a value that is not negative; at least one. */
  public static int toHold(long value) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(value));
  }

  public static int log2(int powerOfTwo) {
    return Integer.numberOfTrailingZeros(powerOfTwo);
  }
}
