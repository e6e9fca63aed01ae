package turbofix.internal.model.simd;

import java.util.function.LongFunction;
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
    return count(real.plus(ROUNDER), largest);
  }

  /** The integer in the low bits of a sum with a rounder, limited to a magnitude. */
  private static Value count(Value rounded, long largest) {
    Value bits = rounded.reinterpret();
    long zero =
        bits.type() == LaneType.INT
            ? Float.floatToRawIntBits(ROUNDER)
            : Double.doubleToRawLongBits(DOUBLE_ROUNDER);
    LongFunction<Value> constant = it -> bits.loop().integer(bits.type(), it);
    return bits.max(constant.apply(zero - largest))
        .min(constant.apply(zero + largest))
        .plus(constant.apply(-zero));
  }

  /** {@link Format#quantize} of floats or doubles, for saturating formats. */
  static Value quantize(Value real, Format format) {
    if (format.overflow() == Overflow.WRAP || format.width() > WIDEST) {
      throw new LaneOverflow();
    }
    // Count half steps, and note on which side of that count the value lies. That is all that any
    // rounding mode needs, and it takes two more fraction bits.
    Value halves = real.times(Math.scalb(2.0, format.fraction()));
    double rounder = real.type() == LaneType.FLOAT ? ROUNDER : DOUBLE_ROUNDER;
    Value rounded = halves.plus(rounder);
    Value below = rounded.plus(-rounder).minus(halves).reinterpret().clamp(Range.around(1));
    long most = 2 * format.magnitude() + 4;
    Value quarters =
        count(rounded, most).shiftLeft(1).minus(below).lowBits().assume(Range.around(2 * most + 1));
    return Casts.cast(quarters, format.fraction() + 2, format);
  }
}
