package turbofix.internal.codegen.arithmetic;

import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;

/**
 * One fixed-point operation as hardware does it: the exact result in a wide word, a bias and a
 * shift that round it, then the overflow rule.
 *
 * @param b the second factor of a product; null for a cast
 * @param exactFraction the fraction bits of the exact result
 */
public record Operation(
    String name, Operand a, @Nullable Operand b, int exactFraction, Format result) {
  /** An argument, which may be wider than any {@link Format}. */
  public record Operand(String name, boolean signed, int width) {
    static Operand of(String name, Format format) {
      return new Operand(name, format.signed(), format.width());
    }

    int signedWidth() {
      return signed ? width : width + 1;
    }
  }

  public static Operation cast(String name, Format from, Format result) {
    return cast(name, Operand.of("a", from), from.fraction(), result);
  }

  public static Operation cast(String name, Operand from, int fraction, Format result) {
    return new Operation(name, from, null, fraction, result);
  }

  /** Stores a signed value that the caller has worked out exactly, in this many bits. */
  public static Operation ofExact(String name, int bits, int fraction, Format result) {
    return cast(name, new Operand("a", true, bits), fraction, result);
  }

  public static Operation product(String name, Format a, Format b, Format result) {
    int fraction = a.fraction() + b.fraction();
    return new Operation(name, Operand.of("a", a), Operand.of("b", b), fraction, result);
  }

  public int shiftRight() {
    return Math.max(0, exactFraction - result.fraction());
  }

  public int shiftLeft() {
    return Math.max(0, result.fraction() - exactFraction);
  }

  /** Holds the exact result once it is shifted left or biased, and both ends of the range. */
  public int wideBits() {
    int first = a.signedWidth();
    int exact = b == null ? first : first + b.signedWidth();
    int shifted = shiftRight() > 0 ? Math.max(exact, shiftRight() + 1) + 1 : exact + shiftLeft();
    return Math.max(shifted, Math.max(first, result.width()) + 1);
  }

  /** The bits that a wrapping result drops. */
  public int excessBits() {
    return wideBits() - result.width();
  }

  public boolean wraps() {
    return result.overflow() == Overflow.WRAP;
  }

  /** The bit of the exact result that picks the bias: its sign, or the lowest bit that is kept. */
  public int biasSelect() {
    return result.rounding() == Rounding.HALF_EVEN ? shiftRight() : wideBits() - 1;
  }

  /** What is added ahead of the right shift, where the selecting bit is 0. */
  public long biasIfClear() {
    return result.rounding().bias(shiftRight(), false);
  }

  /** What is added ahead of the right shift, where the selecting bit is 1. */
  public long biasIfSet() {
    return result.rounding().bias(shiftRight(), true);
  }
}
