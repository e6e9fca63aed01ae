package turbofix.internal.fixedpoint;

/** How a value between two steps of a format is moved onto one. */
public enum Rounding {
  /** Toward minus infinity: the low bits are dropped. */
  FLOOR,
  /** Toward zero. */
  TOWARD_ZERO,
  /** To the nearest step; a tie goes toward plus infinity. */
  HALF_UP,
  /** To the nearest step; a tie goes toward minus infinity. */
  HALF_DOWN,
  /** To the nearest step; a tie goes away from zero. */
  HALF_AWAY,
  /** To the nearest step; a tie goes toward zero. */
  HALF_TOWARD_ZERO,
  /** To the nearest step; a tie goes to the even one. */
  HALF_EVEN;

  /** Returns {@code value / 2^bits}, rounded; {@code bits} is zero or more. */
  public long shiftRight(long value, int bits) {
    if (bits == 0) {
      return value;
    }
    if (bits >= Long.SIZE) {
      boolean tie = bits == Long.SIZE && value == Long.MIN_VALUE;
      return value == 0 ? 0 : round(value >> (Long.SIZE - 1), tie ? 0 : -Long.signum(value));
    }
    long dropped = value & ((1L << bits) - 1);
    long floor = value >> bits;
    if (this == HALF_AWAY) {
      // The default mode, with no branch on the data: a simulation spends its time here.
      return floor + ((dropped + (1L << (bits - 1)) + (value >> (Long.SIZE - 1))) >>> bits);
    }
    return dropped == 0 ? floor : round(floor, Long.compare(dropped, 1L << (bits - 1)));
  }

  /**
   * Returns what to add so that dropping {@code bits} bits then rounds in this way.
   *
   * @param selected whether the value is negative; for {@link #HALF_EVEN}, whether the lowest bit
   *     that is kept is 1
   */
  public long bias(int bits, boolean selected) {
    if (bits == 0) {
      return 0;
    }
    long half = 1L << (bits - 1);
    return switch (this) {
      case FLOOR -> 0;
      case TOWARD_ZERO -> selected ? 2 * half - 1 : 0;
      case HALF_UP -> half;
      case HALF_DOWN -> half - 1;
      case HALF_AWAY -> selected ? half - 1 : half;
      case HALF_TOWARD_ZERO, HALF_EVEN -> selected ? half : half - 1;
    };
  }

  /** Rounds a finite value whose magnitude is below 2^63 to an integer. */
  long toInteger(double value) {
    if (this == HALF_AWAY) {
      // Again with no branch on the data. The fraction, and twice it, are exact.
      long whole = (long) value;
      return whole + (long) (2 * (value - (double) whole));
    }
    double floor = Math.floor(value);
    // value - floor is inexact just above -0.5; floor + 0.5 is exact wherever a fraction exists.
    return value == floor ? (long) floor : round((long) floor, Double.compare(value, floor + 0.5));
  }

  /** Rounds a value strictly between floor and floor + 1, given its order against the midpoint. */
  private long round(long floor, int againstHalf) {
    boolean negative = floor < 0;
    boolean above = againstHalf > 0;
    boolean tie = againstHalf == 0;
    boolean up =
        switch (this) {
          case FLOOR -> false;
          case TOWARD_ZERO -> negative;
          case HALF_UP -> above || tie;
          case HALF_DOWN -> above;
          case HALF_AWAY -> above || (tie && !negative);
          case HALF_TOWARD_ZERO -> above || (tie && negative);
          case HALF_EVEN -> above || (tie && (floor & 1) != 0);
        };
    return up ? floor + 1 : floor;
  }
}
