package turbofix.internal.model.simd;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.lanes.Value;

/** A sum of products, which is exact until it is cast, even if it passes its lanes. */
final class Products {
  static final Products NONE = new Products(List.of());

  private static final int BOUND = 1 << 30;

  /** Three float roundings miss a value under the bound by less than a twentieth of this place. */
  private static final int ROUGH_BITS = 12;

  private record Term(Value a, Value b, boolean subtracted) {}

  private final List<Term> terms;

  private Products(List<Term> terms) {
    this.terms = terms;
  }

  static Products of(Value a, Value b) {
    return NONE.with(a, b, false);
  }

  Products with(Value a, Value b, boolean subtracted) {
    return new Products(
        Stream.concat(terms.stream(), Stream.of(new Term(a, b, subtracted))).toList());
  }

  private Value sum() {
    return sum(UnaryOperator.identity());
  }

  /** The sum, with a piece of each product's wider factor in the place of that factor. */
  private Value sum(UnaryOperator<Value> piece) {
    Value sum = terms.get(0).a.constant(0);
    for (Term term : terms) {
      boolean firstIsWider = term.a.range().magnitude() > term.b.range().magnitude();
      Value product =
          firstIsWider ? piece.apply(term.a).times(term.b) : term.a.times(piece.apply(term.b));
      sum = term.subtracted ? sum.minus(product) : sum.plus(product);
    }
    return sum;
  }

  /** As {@link Format#cast}, for a sum with this many fraction bits. */
  Value cast(int fraction, Format format) {
    return cast(fraction, format, UnaryOperator.identity());
  }

  /** The same, where a negative sum counts as zero. */
  Value castPositive(int fraction, Format format) {
    return cast(fraction, format, sum -> sum.max(sum.constant(0)));
  }

  private Value cast(int fraction, Format format, UnaryOperator<Value> limit) {
    Value result = LaneOverflow.orNull(() -> Casts.cast(limit.apply(sum()), fraction, format));
    int dropped = fraction - format.fraction();
    int bits = terms.get(0).a.type().bits();
    if (result == null && dropped > 0 && dropped < bits - 1) {
      result = LaneOverflow.orNull(() -> Casts.fit(limit.apply(rounded(dropped, format)), format));
    }
    for (int tried = Math.min(dropped, bits) - 1; result == null && tried > 0; tried--) {
      int cut = tried;
      int left = fraction - cut + 1;
      result =
          LaneOverflow.orNull(
              () -> Casts.cast(limit.apply(bounded(cut, left, format)), left, format));
    }
    if (result == null) {
      throw new LaneOverflow();
    }
    return result;
  }

  /** The sum, with its factors split just where it is rounded. */
  private Value rounded(int dropped, Format format) {
    Value low = sum(factor -> factor.and((1L << dropped) - 1));
    return Casts.round(sum(factor -> factor.shiftRight(dropped)), low, dropped, format.rounding());
  }

  /**
   * The shortened sum, with {@code fraction} bits left. If a single product still passes its lanes,
   * a float product tells roughly where it lies and the lanes give the rest. That is exact up to
   * {@link #BOUND}, and beyond there the format saturates.
   */
  private Value bounded(int bits, int fraction, Format format) {
    Value sum = shortened(bits);
    double saturating = Math.scalb(format.magnitude() + 1.0, fraction - format.fraction());
    if (sum.fits()
        || terms.size() > 1
        || format.overflow() == Overflow.WRAP
        || saturating > BOUND / 2.0) {
      return sum;
    }
    Value real = terms.get(0).a.as(LaneType.FLOAT).times(terms.get(0).b.as(LaneType.FLOAT));
    double scale = Math.scalb(terms.get(0).subtracted ? -1.0 : 1.0, 1 - bits - ROUGH_BITS);
    Value rough =
        Floats.nearestWithin(real.times(scale), Range.around(BOUND >> ROUGH_BITS))
            .shiftLeft(ROUGH_BITS);
    return rough.plus(sum.minus(rough).wrapped().clamp(Range.around(1 << ROUGH_BITS)));
  }

  /**
   * The sum with its low bits replaced by one that says whether any was set. They lie below the
   * half that rounding looks at, so every mode gives what it gives for the whole sum.
   */
  private Value shortened(int bits) {
    long mask = (1L << bits) - 1;
    Value low = sum(factor -> factor.and(mask));
    Value high = sum(factor -> factor.shiftRight(bits)).plus(low.shiftRight(bits));
    return high.shiftLeft(1).plus(low.and(mask).min(low.constant(1)));
  }
}
