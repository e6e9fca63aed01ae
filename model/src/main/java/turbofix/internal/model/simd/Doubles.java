package turbofix.internal.model.simd;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;

/**
 * Functions on double lanes, from basic operations alone. The Vector API's own exp and log give
 * other last bits before and after the JIT has run, which would make results depend on timing.
 */
final class Doubles {
  /** Adding this leaves a small number's nearest integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN_2 = 0.6931471805599453;
  private static final int MANTISSA_BITS = 52;
  private static final long SPLIT = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final int EXP_TERMS = 11;
  private static final int LOG_TERMS = 7;

  private static final int ANGLE_TERMS = 10;
  private static final int HALVINGS = 3;

  private Doubles() {}

  /** For magnitudes under 700, to about 12 digits. */
  static Value exp(Value x) {
    Value rounded = x.times(1 / LN_2).plus(ROUNDER);
    Value rest = x.minus(rounded.plus(-ROUNDER).times(LN_2));
    double[] series = new double[EXP_TERMS];
    Arrays.setAll(series, n -> n == 0 ? 1 : series[n - 1] / n);
    Value exponent = rounded.reinterpret().shiftLeft(MANTISSA_BITS);
    return evenAndOdd(rest, series).reinterpret().plus(exponent).reinterpret();
  }

  /** For positive normal numbers, to about 12 digits. */
  static Value log(Value x) {
    Value split = x.loop().integer(LaneType.LONG, SPLIT);
    Value offset = x.reinterpret().minus(split);
    Value mantissa = offset.and((1L << MANTISSA_BITS) - 1).plus(split).reinterpret();
    // The exponent is read with its sign bit flipped, which spares AVX2 a signed shift.
    Value biased = offset.xor(signBit(x)).shiftRightUnsigned(MANTISSA_BITS);
    Value exponent =
        biased.plus(x.constant(ROUNDER).reinterpret()).reinterpret().plus(-ROUNDER - 2048);
    Value z = mantissa.plus(-1).over(mantissa.plus(1));
    double[] series = new double[LOG_TERMS];
    Arrays.setAll(series, n -> 2.0 / (2 * n + 1));
    return exponent.times(LN_2).plus(z.times(evenAndOdd(z.times(z), series)));
  }

  /** For angles of some thousands at most, to about 12 digits. */
  static Value sin(Value x) {
    Value halfTurns = x.times(1 / Math.PI).plus(ROUNDER);
    Value rest = x.minus(halfTurns.plus(-ROUNDER).times(Math.PI));
    double[] series = new double[ANGLE_TERMS];
    Arrays.setAll(series, n -> n == 0 ? 1 : -series[n - 1] / (2 * n * (2 * n + 1)));
    Value sign = halfTurns.reinterpret().shiftLeft(Long.SIZE - 1);
    return rest.times(evenAndOdd(rest.times(rest), series)).reinterpret().xor(sign).reinterpret();
  }

  /** Halves the angle until the series of its arctangent is short. */
  static Value atan2(Value y, Value x) {
    Value left = x.constant(0).minus(x);
    Value tangent = overPositive(y, x.times(x).plus(y.times(y)).sqrt().plus(x.max(left)));
    for (int done = 1; done < HALVINGS; done++) {
      tangent = tangent.over(tangent.times(tangent).plus(1).sqrt().plus(1));
    }
    double[] series = new double[ANGLE_TERMS];
    Arrays.setAll(series, n -> Math.scalb(n % 2 == 0 ? 1.0 : -1.0, HALVINGS) / (2 * n + 1));
    Value angle = tangent.times(evenAndOdd(tangent.times(tangent), series));
    Value halfTurn =
        y.reinterpret().and(signBit(y)).xor(y.constant(Math.PI).reinterpret()).reinterpret();
    return choose(left, halfTurn.minus(angle), angle);
  }

  /** A power of two that brings a positive number to between 1 and 2, sooner than a division. */
  static Value roughReciprocal(Value x) {
    Value twiceTheBias = x.loop().integer(LaneType.LONG, 2046L << MANTISSA_BITS);
    return twiceTheBias.minus(x.reinterpret().and(2047L << MANTISSA_BITS)).reinterpret();
  }

  /** Limits a magnitude by comparing bits, which is faster than a maximum that heeds NaN. */
  static Value limit(Value x, double magnitude) {
    Value bits = x.reinterpret();
    Value limit = x.loop().integer(LaneType.LONG, Double.doubleToLongBits(magnitude));
    return bits.and(Long.MAX_VALUE).min(limit).xor(bits.and(signBit(x))).reinterpret();
  }

  /** The larger of a number and zero. */
  static Value positive(Value x) {
    return x.reinterpret().max(x.loop().integer(LaneType.LONG, 0)).reinterpret();
  }

  /** A quotient, or zero where the divisor is not positive. */
  static Value overPositive(Value dividend, Value divisor) {
    return choose(divisor, dividend.over(divisor), dividend.constant(0));
  }

  static Value choose(Value condition, Value ifPositive, Value otherwise) {
    Value bits = positive(condition).reinterpret();
    Value isPositive = bits.constant(0).minus(bits).shiftRightUnsigned(Long.SIZE - 1);
    Value mask = bits.constant(0).minus(isPositive);
    return mask.choose(ifPositive.reinterpret(), otherwise.reinterpret()).reinterpret();
  }

  private static Value signBit(Value x) {
    return x.loop().integer(LaneType.LONG, Long.MIN_VALUE);
  }

  /** A polynomial as two chains of half the length, which the CPU runs side by side. */
  private static Value evenAndOdd(Value x, double[] coefficients) {
    IntFunction<Value> half =
        first ->
            polynomial(
                x.times(x),
                IntStream.iterate(first, n -> n < coefficients.length, n -> n + 2)
                    .mapToDouble(n -> coefficients[n])
                    .toArray());
    return half.apply(0).plus(x.times(half.apply(1)));
  }

  /** Horner's rule, for either floating type. Coefficients start with that of x^0. */
  static Value polynomial(Value x, double... coefficients) {
    Value sum = x.constant(coefficients[coefficients.length - 1]);
    for (int n = coefficients.length - 2; n >= 0; n--) {
      sum = x.times(sum).plus(coefficients[n]);
    }
    return sum;
  }
}
