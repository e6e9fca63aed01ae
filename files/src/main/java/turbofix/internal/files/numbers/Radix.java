package turbofix.internal.files.numbers;

import java.util.Locale;

/** How a file spells a number that has no prefix. */
public enum Radix {
  /** A word's bits, in two's complement. */
  HEX(4),
  BINARY(1),
  OCTAL(3),

  /** A stored integer, with its sign. */
  DECIMAL(0),

  /** A word's bits, as a decimal number without a sign. */
  UNSIGNED(0),

  /** The value that a word stands for, such as -0.75. */
  REAL(0);

  private final int digitBits;

  Radix(int digitBits) {
    this.digitBits = digitBits;
  }

  /** The bits in a digit, or 0 if the digits are decimal. */
  int digitBits() {
    return digitBits;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
