package turbofix.internal.fixedpoint;

/**
 * A fixed-point format, with the rules for storing a value in it. A stored integer {@code raw}
 * stands for {@code raw * 2^-fraction}. Every operation computes its exact result, rounds once,
 * then applies the overflow rule.
 *
 * @param width all bits, the sign included
 * @param fraction bits after the binary point; may be negative or exceed the width
 */
public record Format(
    boolean signed, int width, int fraction, Rounding rounding, Overflow overflow) {
  public static final int MAX_WIDTH = 32;
  public static final int MAX_FRACTION = 64;

  public Format {
    if (width < 1 || width > MAX_WIDTH) {
      throw new IllegalArgumentException("a format has 1 to " + MAX_WIDTH + " bits, not " + width);
    }
    if (fraction < -MAX_FRACTION || fraction > MAX_FRACTION) {
      throw new IllegalArgumentException(
          "a fraction length lies within +-" + MAX_FRACTION + ", and " + fraction + " does not");
    }
    if (!signed && overflow == Overflow.SATURATE_SYMMETRIC) {
      throw new IllegalArgumentException("saturate-symmetric needs a signed format; use saturate");
    }
  }

  /** Returns {@code s(width,fraction) half-away saturate-symmetric}, which treats signs alike. */
  public static Format signed(int width, int fraction) {
    return new Format(true, width, fraction, Rounding.HALF_AWAY, Overflow.SATURATE_SYMMETRIC);
  }

  /** Returns {@code u(width,fraction) half-away saturate}. */
  public static Format unsigned(int width, int fraction) {
    return new Format(false, width, fraction, Rounding.HALF_AWAY, Overflow.SATURATE);
  }

  /**
   * Returns the fewest bits of a signed word that holds both {@code magnitude} and its negative.
   */
  public static int signedWidthFor(long magnitude) {
    return Long.SIZE - Long.numberOfLeadingZeros(magnitude) + 1;
  }

  public Format with(Rounding newRounding) {
    return new Format(signed, width, fraction, newRounding, overflow);
  }

  public Format with(Overflow newOverflow) {
    return new Format(signed, width, fraction, rounding, newOverflow);
  }

  /** The largest stored integer. */
  public long max() {
    return (1L << (signed ? width - 1 : width)) - 1;
  }

  /** The smallest stored integer that a cast gives. */
  public long min() {
    if (!signed) {
      return 0;
    }
    return overflow == Overflow.SATURATE_SYMMETRIC ? -max() : -max() - 1;
  }

  /** The largest absolute stored integer that a cast gives. */
  public long magnitude() {
    return Math.max(max(), -min());
  }

  /** Returns the value that a stored integer stands for. */
  public double toReal(long raw) {
    return Math.scalb((double) raw, -fraction);
  }

  /** Stores a real value. An infinity saturates, and is an error in a wrapping format. */
  public long quantize(double value) {
    if (Double.isNaN(value) || (Double.isInfinite(value) && overflow == Overflow.WRAP)) {
      throw new IllegalArgumentException(value + " cannot be stored in " + this);
    }
    double scaled = Math.scalb(value, fraction);
    if (Math.abs(scaled) >= 0x1p62) {
      return overflow == Overflow.WRAP ? fit((long) (scaled % 0x1p32)) : fit((long) scaled);
    }
    // A value too small to scale still has a side of zero, which floor needs.
    return fit(rounding.toInteger(scaled == 0 ? value : scaled));
  }

  /** Whether a real value, once it is rounded, needs no overflow rule. */
  public boolean holds(double value) {
    return Event.ofRealOverflow(this, value) == 0;
  }

  /** Applies the overflow rule alone, to an integer that already has this fraction length. */
  public long fit(long raw) {
    if (overflow != Overflow.WRAP) {
      return Math.max(min(), Math.min(max(), raw));
    }
    int spare = Long.SIZE - width;
    return signed ? raw << spare >> spare : raw << spare >>> spare;
  }

  /** Stores the value {@code raw * 2^-rawFraction}. */
  public long cast(long raw, int rawFraction) {
    if (rawFraction >= fraction) {
      return fit(rounding.shiftRight(raw, rawFraction - fraction));
    }
    // Past the width, a further shift changes neither a wrapped nor a saturated result.
    int bits = Math.min(fraction - rawFraction, width);
    boolean fitsLong = raw << bits >> bits == raw;
    if (fitsLong || overflow == Overflow.WRAP) {
      return fit(raw << bits);
    }
    return raw < 0 ? min() : max();
  }

  /** Returns the type and size alone, such as {@code s(6,2)}. */
  public String shape() {
    return (signed ? "s(" : "u(") + width + "," + fraction + ")";
  }

  /** Returns the format as a design file spells it. */
  @Override
  public String toString() {
    return shape() + " " + Keywords.of(rounding) + " " + Keywords.of(overflow);
  }
}
