package turbofix.internal.fixedpoint;

import java.util.Arrays;
import java.util.List;

/**
 * 1/x as hardware computes it: find the leading one, look up the bits after it, and shift back. The
 * relative error is then about {@code 2^-(indexBits+1)} at any size of x.
 */
public record Reciprocal(Format input, int indexBits, Format output, FunctionTable table) {
  public static final int MAX_INDEX_BITS = 12;

  /** The table is held in the output format, which must therefore hold 1. */
  public Reciprocal(Format input, int indexBits, Format output) {
    this(input, indexBits, output, tabulate(indexBits, output));
  }

  private static FunctionTable tabulate(int indexBits, Format output) {
    if (indexBits < 1 || indexBits > MAX_INDEX_BITS) {
      throw new IllegalArgumentException(
          "a reciprocal table has 1 to " + MAX_INDEX_BITS + " index bits, not " + indexBits);
    }
    if (output.toReal(output.quantize(1)) != 1) {
      throw new IllegalArgumentException(output.shape() + " cannot hold the reciprocal of 1");
    }

    int steps = 1 << indexBits;
    long[] entries = new long[steps + 1];
    Arrays.setAll(entries, i -> output.quantize((double) steps / (steps + i)));
    return new FunctionTable(entries, null);
  }

  /** As {@link FunctionTable#under}. */
  public Reciprocal under(Probe probe, String name) {
    return new Reciprocal(input, indexBits, output, table.under(probe, name));
  }

  /** Returns the reciprocal of a positive stored integer. */
  public long apply(long raw) {
    return apply(raw, Tap.off(mantissa()), Tap.off(output));
  }

  /** The same, through taps in the {@link #mantissa} and output formats. */
  public long apply(long raw, Tap leadingBits, Tap result) {
    if (raw <= 0) {
      throw new IllegalArgumentException("no reciprocal of " + input.toReal(raw) + " is defined");
    }
    int leadingOne = Long.SIZE - 1 - Long.numberOfLeadingZeros(raw);
    long entry = table.apply(leadingBits.cast(raw, leadingOne) - (1L << indexBits));
    return result.cast(entry, output.fraction() + leadingOne - input.fraction());
  }

  /** The format of the input once it is shifted to lie from 1 to 2, which addresses the table. */
  public Format mantissa() {
    return Format.unsigned(indexBits + 2, indexBits).with(Rounding.HALF_UP);
  }

  /** Declares that value as a signal. */
  public SignalSpec mantissaSignal(String name, Layout layout) {
    return SignalSpec.inner(name, "the leading bits", mantissa(), layout)
        .within(1, 2, Integer.MAX_VALUE);
  }

  /** Entry i is {@code 1 / (1 + i / 2^indexBits)}, for i from 0 to {@code 2^indexBits}. */
  public List<Long> entries() {
    return table.entries();
  }
}
