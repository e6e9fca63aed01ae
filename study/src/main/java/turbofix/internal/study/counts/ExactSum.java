package turbofix.internal.study.counts;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A sum of finite doubles that is never rounded, so no order or grouping can change it. */
final class ExactSum {
  private static final int SIGNIFICAND_BITS = 52;
  private static final int DIGIT_BITS = 48;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;

  /** The sum is this many units of 2^-places. */
  private BigInteger units = BigInteger.ZERO;

  private int places;

  void add(double value) {
    if (value != 0) {
      int needed = SIGNIFICAND_BITS - Math.getExponent(value);
      long whole = (long) Math.scalb(value, needed);
      int spare = Long.numberOfTrailingZeros(whole);
      add(BigInteger.valueOf(whole >> spare), needed - spare);
    }
  }

  void append(ExactSum other) {
    add(other.units, other.places);
  }

  private void add(BigInteger more, int itsPlaces) {
    int finest = Math.max(places, itsPlaces);
    units = units.shiftLeft(finest - places).add(more.shiftLeft(finest - itsPlaces));
    places = finest;
  }

  BigDecimal value() {
    return new BigDecimal(units.multiply(BigInteger.valueOf(5).pow(places)), places);
  }

  /** The top digit comes first, and has the sign. */
  void transfer(Tape tape) {
    places = (int) tape.whole(places);
    int top = (int) tape.whole(units.bitLength() / DIGIT_BITS);
    BigInteger moved = BigInteger.ZERO;
    for (int at = top; at >= 0; at--) {
      long digit = units.shiftRight(at * DIGIT_BITS).longValue();
      digit = tape.whole(at == top ? digit : digit & DIGIT_MASK);
      moved = moved.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(digit));
    }
    units = moved;
  }
}
