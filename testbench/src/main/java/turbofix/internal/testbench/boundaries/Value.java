package turbofix.internal.testbench.boundaries;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Rounding;

/** A value as it is cast. A search sees millions, so it fills one object again and again. */
final class Value {
  Format format = Format.signed(1, 0);
  long stored;

  /** The exact value; for a table, the index. */
  long raw;

  /** The low bits of {@link #raw} that the cast rounds away; negative if it appends zeros. */
  int dropped;

  /** In steps of the format: before the rounding, and after it but before the overflow rule. */
  double exact;

  double rounded;

  Value set(Format newFormat, long newStored, long newRaw, int rawFraction) {
    format = newFormat;
    stored = newStored;
    raw = newRaw;
    dropped = rawFraction - format.fraction();
    exact = (double) raw * step(-dropped);
    rounded = dropped > 0 ? (double) format.rounding().shiftRight(raw, dropped) : exact;
    return this;
  }

  Value copy() {
    return new Value().set(format, stored, raw, format.fraction() + dropped);
  }

  /** 2^exponent, far sooner than {@link Math#scalb} gives it. */
  static double step(int exponent) {
    return Double.longBitsToDouble((long) (Double.MAX_EXPONENT + exponent) << 52);
  }

  /** The upper limit for side 1, and the lower for side -1. */
  long limit(int side) {
    return side > 0 ? format.max() : format.min();
  }

  /** How far the exact value must move, in steps, before another word is stored. */
  double margin() {
    Rounding rounding = format.rounding();
    double edge = rounding == Rounding.FLOOR || rounding == Rounding.TOWARD_ZERO ? 1 : 0.5;
    double inside = Math.max(format.min() + edge, Math.min(format.max() - 1 + edge, exact));
    return Math.abs(exact - inside) + Math.abs(inside - edge - Math.rint(inside - edge));
  }
}
