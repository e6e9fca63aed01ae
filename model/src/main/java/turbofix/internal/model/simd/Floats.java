package turbofix.internal.model.simd;

import java.util.function.LongFunction;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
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

  /** Rounds to the nearest integer, ties to even, and limits it to a range within 2^22. */
  static Value nearestWithin(Value real, Range limits) {
    Value bits = real.plus(rounder(real)).reinterpret();
    long zero =
        bits.type() == LaneType.INT
            ? Float.floatToRawIntBits(ROUNDER)
            : Double.doubleToRawLongBits(DOUBLE_ROUNDER);
    LongFunction<Value> constant = it -> bits.loop().integer(bits.type(), it);
    return bits.max(constant.apply(zero + limits.low()))
        .min(constant.apply(zero + limits.high()))
        .lowBits()
        .plus(-(int) zero)
        .assume(limits);
  }

  private static double rounder(Value real) {
    return real.type() == LaneType.FLOAT ? ROUNDER : DOUBLE_ROUNDER;
  }

  /** -1 for a value below zero, and otherwise 0. */
  static Value sign(Value real) {
    // Taken from zero, both zeros become +0, and only a negative value becomes larger.
    Value negated = real.constant(0).minus(real).reinterpret().clamp(new Range(0, 1)).lowBits();
    return negated.constant(0).minus(negated.assume(new Range(0, 1)));
  }

  /** {@link Format#quantize} of floats or doubles, for saturating formats. */
  static Value quantize(Value real, Format format) {
    if (format.overflow() == Overflow.WRAP || format.width() > WIDEST) {
      throw new LaneOverflow();
    }
    if (format.rounding() == Rounding.HALF_AWAY) {
      // A tie's last bit is clear, so setting it moves ties outward and no other value past one.
      Value steps = real.times(Math.scalb(1.0, format.fraction()));
      return nearestWithin(steps.reinterpret().or(1).reinterpret(), Range.of(format));
    }
    // Count half steps, and note on which side of that count the value lies. That is all that any
    // rounding mode needs, and it takes two more fraction bits.
    Value halves = real.times(Math.scalb(2.0, format.fraction()));
    Value nearest = halves.plus(rounder(real)).plus(-rounder(real));
    Value below = nearest.minus(halves).reinterpret().clamp(Range.around(1)).lowBits();
    Value quarters =
        nearestWithin(halves, Range.around(2 * format.magnitude() + 4))
            .shiftLeft(1)
            .minus(below.assume(Range.around(1)));
    return Casts.cast(quarters, format.fraction() + 2, format);
  }
}
