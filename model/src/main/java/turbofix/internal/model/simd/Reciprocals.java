package turbofix.internal.model.simd;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Tables;
import turbofix.internal.model.lanes.Value;

/** {@link Reciprocal} on 32-bit lanes. A conversion to float finds the leading one. */
final class Reciprocals {
  private static final int MANTISSA_BITS = 23;
  private static final int EXPONENT_BIAS = 127;

  private Reciprocals() {}

  /** Throws {@link LaneOverflow} unless the pivot's range shows that it is positive. */
  static Value of(Value pivot, Reciprocal table) {
    Format input = table.input();
    Format format = table.output();
    if (pivot.range().low() < 1 || pivot.range().high() >= 1 << (MANTISSA_BITS + 1)) {
      throw new LaneOverflow();
    }
    int indexBits = table.indexBits();
    Value bits = pivot.as(LaneType.FLOAT).reinterpret();
    Value index =
        bits.and((1 << MANTISSA_BITS) - 1)
            .plus(1 << (MANTISSA_BITS - indexBits - 1))
            .shiftRight(MANTISSA_BITS - indexBits);

    // A product with 2^(what a lane lacks of the largest shift) leaves one constant rounding.
    int topBit = leadingOne(pivot.range().high());
    int largestShift = topBit - input.fraction();
    Value exponent =
        pivot.constant(topBit + 2 * EXPONENT_BIAS).minus(bits.shiftRight(MANTISSA_BITS));
    Value power =
        Floats.nearest(
            exponent.shiftLeft(MANTISSA_BITS).reinterpret(),
            1L << (topBit - leadingOne(pivot.range().low())));
    return Products.of(entry(index, table), power).cast(format.fraction() + largestShift, format);
  }

  private static int leadingOne(long positive) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(positive);
  }

  /**
   * A float division is faster than a look-up. Where it misses an entry, its remainder mends it.
   */
  private static Value entry(Value index, Reciprocal table) {
    List<Long> entries = table.entries();
    int steps = entries.size() - 1;
    long one = entries.get(0);
    long dividend = one * steps;
    int zero = Float.floatToRawIntBits(Floats.ROUNDER);
    boolean exact = true;
    boolean mendable = one < 1 << 21 && dividend < 1 << 29;
    for (int i = 0; i <= steps; i++) {
      int near =
          Float.floatToRawIntBits((float) dividend / (float) (steps + i) + Floats.ROUNDER) - zero;
      long rest = 2 * (dividend - (long) near * (steps + i));
      exact &= near == entries.get(i);
      mendable &= near + (rest >= steps + i ? 1 : rest < -(steps + i) ? -1 : 0) == entries.get(i);
    }
    if (!exact && !mendable) {
      return Tables.lookUp(index, entries);
    }
    Value divisor = index.plus(steps);
    Value real = divisor.as(LaneType.FLOAT);
    Value near = Floats.nearest(real.constant((float) dividend).over(real), one);
    if (exact) {
      return near;
    }
    Value rest =
        near.constant((double) dividend)
            .minus(near.times(divisor))
            .shiftLeft(1)
            .wrapped()
            .assume(Range.around(1 << 29));
    Value tooLow = divisor.plus(-1).minus(rest).signMask();
    return near.minus(tooLow).plus(rest.plus(divisor).signMask()).assume(new Range(0, one));
  }
}
