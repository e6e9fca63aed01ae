package turbofix.internal.model.simd;

import java.util.function.Supplier;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;

/** The operations of {@link Format} on vectors. Checks that a range makes needless are left out. */
final class Casts {
  private Casts() {}

  static Value fit(Value raw, Format format) {
    if (Range.of(format).contains(raw.range())) {
      return raw;
    }
    if (format.overflow() != Overflow.WRAP) {
      return raw.clamp(Range.of(format));
    }
    int spare = raw.type().bits() - format.width();
    if (spare < 0 || !format.signed()) {
      throw new LaneOverflow();
    }
    return raw.shiftLeft(spare).wrapped().shiftRight(spare);
  }

  static Value cast(Value raw, int rawFraction, Format format) {
    int dropped = rawFraction - format.fraction();
    if (dropped > 0) {
      // Two places past the top bit, further places change nothing.
      int places = Math.min(dropped, Format.signedWidthFor(raw.range().magnitude()) + 1);
      return fit(
          raw.plus(bias(raw, () -> raw.shiftRight(places), places, format.rounding()))
              .shiftRight(places),
          format);
    }
    int places = Math.min(-dropped, format.width());
    return fit(product(raw, 1L << places, format.magnitude(), format), format);
  }

  /** Casts {@code raw * factor}, which has {@code fraction} fraction bits. */
  static Value scale(Value raw, int factor, int fraction, Format format) {
    int dropped = Math.min(Integer.SIZE, Math.max(0, fraction - format.fraction()));
    return cast(
        product(raw, factor, (format.magnitude() + 1) << dropped, format), fraction, format);
  }

  /** Multiplies. If that overflows the lanes, first limits values that would saturate anyway. */
  private static Value product(Value raw, long factor, long saturating, Format format) {
    Value product = times(raw, factor);
    if (product.fits() || format.overflow() == Overflow.WRAP) {
      return product;
    }
    return times(raw.clamp(Range.around(saturating / factor + 1)), factor);
  }

  private static Value times(Value raw, long factor) {
    return Long.bitCount(factor) == 1
        ? raw.shiftLeft(Long.numberOfTrailingZeros(factor))
        : raw.times((double) factor);
  }

  /** Rounds {@code high * 2^places + low} to whole steps of {@code high}. The sum need not fit. */
  static Value round(Value high, Value low, int places, Rounding rounding) {
    Value floor = high.plus(low.shiftRight(places));
    return high.plus(low.plus(bias(floor, () -> floor, places, rounding)).shiftRight(places));
  }

  /**
   * What to add so that a floor then rounds in this way, for a number with the sign of {@code raw}.
   */
  private static Value bias(Value raw, Supplier<Value> floor, int places, Rounding rounding) {
    long half = 1L << (places - 1);
    return switch (rounding) {
      case FLOOR -> raw.constant(0);
      case TOWARD_ZERO -> raw.signMask().and(2 * half - 1);
      case HALF_UP -> raw.constant((double) half);
      case HALF_DOWN -> raw.constant((double) (half - 1));
      case HALF_AWAY -> raw.signMask().plus((double) half);
      case HALF_TOWARD_ZERO -> raw.constant((double) (half - 1)).minus(raw.signMask());
      case HALF_EVEN -> floor.get().and(1).plus((double) (half - 1));
    };
  }
}
