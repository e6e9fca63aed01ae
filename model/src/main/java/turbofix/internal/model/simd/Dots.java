package turbofix.internal.model.simd;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;

/**
 * Adds inner products of complex doubles to sums, term by term in the order of the plain channels
 * and the plain matched filter. Positions count complex values.
 */
final class Dots {
  /** As many as fit one method of a kernel. */
  private static final int MOST_TERMS = 9;

  private static final int BLOCK = 32;
  private static final Index SUM = Index.argument(0).plus(Index.counter());

  /**
   * One side of the products.
   *
   * @param shared whether a value is the same for all lanes, and stored once
   * @param first where each sum's first term lies
   */
  record Side(LaneArray values, boolean shared, IntUnaryOperator first, int stride) {
    Side(LaneArray values, IntUnaryOperator first, int stride) {
      this(values, false, first, stride);
    }

    static Side shared(double[] values, IntUnaryOperator first) {
      return new Side(new LaneArray(LaneType.DOUBLE, values, 0, values.length), true, first, 1);
    }
  }

  /** The sums, and where each lies among the values. */
  record Sums(LaneArray values, int count, IntUnaryOperator place) {}

  private final int lanes;
  private final int count;
  private final int length;
  private final int terms;
  private final Kernel kernel;

  Dots(int lanes, Sums sums, int length, Side left, boolean conjugateLeft, Side right) {
    this.lanes = lanes;
    this.length = length;
    count = sums.count;
    terms = IntStream.rangeClosed(1, MOST_TERMS).filter(it -> length % it == 0).max().orElseThrow();
    Loop loop = new Loop(lanes);
    Index place = table(sums.place).times(2 * lanes);
    Value real = loop.load(sums.values, place);
    Value imaginary = loop.load(sums.values, place.plus(lanes));
    Index leftFirst = table(left.first);
    Index rightFirst = table(right.first);
    for (int term = 0; term < terms; term++) {
      Value[] a = factor(loop, left, leftFirst, term);
      Value[] b = factor(loop, right, rightFirst, term);
      if (conjugateLeft) {
        real = real.plus(a[0].times(b[0])).plus(a[1].times(b[1]));
        imaginary = imaginary.plus(a[0].times(b[1]).minus(a[1].times(b[0])));
      } else {
        real = real.plus(a[0].times(b[0]).minus(a[1].times(b[1])));
        imaginary = imaginary.plus(a[0].times(b[1]).plus(a[1].times(b[0])));
      }
    }
    loop.store(sums.values, place, real);
    loop.store(sums.values, place.plus(lanes), imaginary);
    kernel = loop.compile();
  }

  /** Returns room for so many complex values in each lane. */
  static LaneArray room(int values, int lanes) {
    return LaneArray.of(LaneType.DOUBLE, 2 * values * lanes);
  }

  private Index table(IntUnaryOperator entry) {
    return SUM.in(IntStream.range(0, count).map(entry).toArray());
  }

  private Value[] factor(Loop loop, Side side, Index first, int term) {
    int size = side.shared ? 1 : lanes;
    Index base = first.plus(Index.argument(1).times(side.stride)).times(2 * size);
    return IntStream.range(0, 2)
        .mapToObj(part -> base.plus((2 * term * side.stride + part) * size))
        .map(at -> side.shared ? loop.broadcast(side.values, at) : loop.load(side.values, at))
        .toArray(Value[]::new);
  }

  void add() {
    for (int first = 0; first < count; first += BLOCK) {
      for (int term = 0; term < length; term += terms) {
        kernel.run(Math.min(BLOCK, count - first), first, term, 0);
      }
    }
  }
}
