package turbofix.api;

import java.util.Arrays;
import turbofix.internal.fixedpoint.Keywords;

/**
 * A fixed-point format, with its rounding and overflow rules. A stored integer n stands for n *
 * 2<sup>-fraction</sup>. It is immutable.
 */
public final class Format {
  private final turbofix.internal.fixedpoint.Format format;

  Format(turbofix.internal.fixedpoint.Format format) {
    this.format = format;
  }

  /** {@return whether it is in two's complement, and not unsigned} */
  public boolean signed() {
    return format.signed();
  }

  /** {@return all its bits, the sign included} */
  public int width() {
    return format.width();
  }

  /** {@return its bits after the binary point, which may be negative or exceed the width} */
  public int fraction() {
    return format.fraction();
  }

  /** {@return its rounding rule as a design file spells it, such as {@code half-away}} */
  public String rounding() {
    return Keywords.of(format.rounding());
  }

  /** {@return its overflow rule as a design file spells it, such as {@code saturate}} */
  public String overflow() {
    return Keywords.of(format.overflow());
  }

  /**
   * Gives the smallest result of {@link #quantize(double)}. Under {@code saturate-symmetric} that
   * is {@code -max()}, and an input may still hold the one code below it.
   *
   * @return a stored integer
   */
  public int min() {
    return Math.toIntExact(format.min());
  }

  /** {@return the largest stored integer} */
  public int max() {
    return Math.toIntExact(format.max());
  }

  /**
   * Stores a real value: it is rounded once, and then passes the overflow rule.
   *
   * @param value a real value
   * @return its stored integer
   * @throws BadInputException for NaN, and for an infinity in a format that wraps
   */
  public int quantize(double value) {
    try {
      return Math.toIntExact(format.quantize(value));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Stores real values, each as {@link #quantize(double)} does.
   *
   * @param values real values
   * @return their stored integers
   * @throws BadInputException if one of them cannot be stored
   */
  public int[] quantize(double[] values) {
    return Arrays.stream(values).mapToInt(this::quantize).toArray();
  }

  /**
   * Gives the exact value of a stored integer.
   *
   * @param stored sign-extended, if the format is signed
   * @return the value that it stands for
   * @throws BadInputException if it does not fit the width
   */
  public double toReal(int stored) {
    BadInputException.requireRange(
        "a stored integer of " + format.shape(), stored, signed() ? -format.max() - 1 : 0, max());
    return format.toReal(stored);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Format that && format.equals(that.format);
  }

  @Override
  public int hashCode() {
    return format.hashCode();
  }

  @Override
  public String toString() {
    return format.toString();
  }
}
