package turbofix.internal.model.lanes;

import java.util.stream.Stream;

/** An int expression that a kernel works out at each step, to address an array. */
public sealed interface Index {
  /** The step within a run, from 0. */
  static Index counter() {
    return new Counter();
  }

  static Index of(int value) {
    return new Constant(value);
  }

  /** One of the arguments of {@link Kernel#run}, from 0. */
  static Index argument(int position) {
    return new Argument(position);
  }

  default Index plus(Index other) {
    return new Sum(this, other);
  }

  default Index plus(int offset) {
    return plus(of(offset));
  }

  default Index times(int factor) {
    return new Product(this, factor);
  }

  /** For a power of two, and an index that is not negative. */
  default Index over(int divisor) {
    return new HighBits(this, Integer.numberOfTrailingZeros(divisor));
  }

  /** Likewise. */
  default Index modulo(int divisor) {
    return new LowBits(this, divisor - 1);
  }

  /** The entry of a table at this index. */
  default Index in(int[] table) {
    return new Entry(LaneArray.of(table), this);
  }

  /** The tables that it reads. */
  default Stream<LaneArray> tables() {
    if (this instanceof Sum sum) {
      return Stream.concat(sum.left().tables(), sum.right().tables());
    }
    if (this instanceof Product product) {
      return product.index().tables();
    }
    return this instanceof Entry entry ? Stream.of(entry.table()) : Stream.empty();
  }

  /** The look-ups in it that are the same at every step, and so can be made ahead of a loop. */
  default Stream<Index> invariants() {
    if (this instanceof Sum sum) {
      return Stream.concat(sum.left().invariants(), sum.right().invariants());
    }
    if (this instanceof Product product) {
      return product.index().invariants();
    }
    if (this instanceof Entry entry) {
      boolean isFixed =
          entry.index() instanceof Constant
              || (entry.index() instanceof Sum sum
                  && sum.left() instanceof Argument
                  && sum.right() instanceof Constant);
      return isFixed ? Stream.of(this) : entry.index().invariants();
    }
    return Stream.empty();
  }

  record HighBits(Index index, int places) implements Index {}

  record LowBits(Index index, int mask) implements Index {}

  record Counter() implements Index {}

  record Constant(int value) implements Index {}

  record Argument(int position) implements Index {}

  record Sum(Index left, Index right) implements Index {}

  record Product(Index index, int factor) implements Index {}

  record Entry(LaneArray table, Index index) implements Index {}
}
