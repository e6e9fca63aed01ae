package turbofix.internal.model.simd;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;

/** From float lanes to integers. */
final class Floats {
  /** Adding this leaves a small number's nearest integer in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  private static final double DOUBLE_ROUNDER = 0x1.8p52;
  private static final int WIDEST = 20;

  private Floats() {}

  /** Rounds values from 0 to {@code largest} to the nearest integer. */
  static Value nearest(Value real, long largest) {
    if (largest >= 1 << 22) {
      throw new LaneOverflow();
    }
    Value bits = real.plus(ROUNDER).reinterpret();
    return bits.plus(-Float.floatToRawIntBits(ROUNDER)).assume(new Range(0, largest));
  }

  /** Rounds to the nearest integer, and limits its magnitude to {@code largest}, under 2^22. */
  static Value nearestWithin(Value real, long largest) {
    long zero = Float.floatToRawIntBits(ROUNDER);
    return real.plus(ROUNDER)
        .reinterpret()
        .clamp(new Range(zero - largest, zero + largest))
        .plus((double) -zero);
  }

  /**
   * {@link #quantize} for doubles. All that rounding needs fits a float: the nearest count of half
   * steps, and on which side of it the value lies.
   */
  static Value quantizeDouble(Value real, Format format) {
    Value halves =
        real.times(Math.scalb(2.0, format.fraction()))
            .clamp(Range.around(2 * format.magnitude() + 4));
    Value nearest = halves.plus(DOUBLE_ROUNDER).plus(-DOUBLE_ROUNDER);
    Value side = halves.minus(nearest).times(0x1p1000).clamp(Range.around(1));
    Value marked = nearest.plus(side.times(0.25)).times(Math.scalb(0.5, -format.fraction()));
    return quantize(marked.as(LaneType.FLOAT), format);
  }

  /** {@link Format#quantize}, for saturating formats. */
  static Value quantize(Value real, Format format) {
    if (format.overflow() == Overflow.WRAP || format.width() > WIDEST) {
      throw new LaneOverflow();
    }
    // Count half steps, and note on which side of that count the value lies. That is all that any
    // rounding mode needs, and it takes two more fraction bits.
    Value halves = real.times(Math.scalb(2.0, format.fraction()));
    Value rounded = halves.plus(ROUNDER);
    Value below = rounded.plus(-ROUNDER).minus(halves).reinterpret().clamp(Range.around(1));
    Value count = nearestWithin(halves, 2 * format.magnitude() + 4);
    return Casts.cast(count.shiftLeft(1).minus(below), format.fraction() + 2, format);
  }
}
