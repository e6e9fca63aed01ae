package turbofix.internal.fixedpoint;

/**
 * tanh as hardware computes it: a table of the magnitude, and the sign put back.
 *
 * @param inputFraction the fraction bits of its argument
 */
public record Tanh(int inputFraction, Format output, FunctionTable table) {
  /** From here on, tanh is 1 in any format. */
  private static final double SETTLED = 32;

  public Tanh(int inputFraction, Format output) {
    this(inputFraction, output, tabulate(inputFraction, output));
  }

  private static FunctionTable tabulate(int inputFraction, Format output) {
    if (!output.signed() || output.overflow() == Overflow.WRAP) {
      throw new IllegalArgumentException("tanh needs a signed format that saturates");
    }
    long largest = (long) Math.ceil(Math.scalb(SETTLED, Math.min(inputFraction, Integer.SIZE)));
    return FunctionTable.of(StrictMath::tanh, inputFraction, largest, output);
  }
}
