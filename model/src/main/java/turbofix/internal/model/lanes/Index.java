package turbofix.internal.model.lanes;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** What a kernel works out at each step to address an array: a constant, plus terms by factors. */
public record Index(int constant, Map<Index.Term, Integer> factors) {
  static final Term COUNTER = new Counter();

  /** A number that is known only when the kernel runs. */
  sealed interface Term {
    /** Whether it changes from step to step. */
    default boolean varies() {
      return this instanceof Counter
          || (this instanceof Bits bits && bits.of.varies())
          || (this instanceof Entry entry && entry.at.varies());
    }
  }

  record Counter() implements Term {}

  record Argument(int position) implements Term {}

  /** An index shifted right, and then masked. */
  record Bits(Index of, int places, int mask) implements Term {}

  record Entry(LaneArray table, Index at) implements Term {}

  /** The step within a run, from 0. */
  public static Index counter() {
    return of(COUNTER);
  }

  public static Index of(int value) {
    return new Index(value, Map.of());
  }

  private static Index of(Term term) {
    return new Index(0, Map.of(term, 1));
  }

  /** One of the arguments of {@link Kernel#run}, from 0. */
  public static Index argument(int position) {
    return of(new Argument(position));
  }

  public Index plus(Index other) {
    Map<Term, Integer> both = new LinkedHashMap<>(factors);
    other.factors.forEach((term, factor) -> both.merge(term, factor, Integer::sum));
    return new Index(constant + other.constant, both);
  }

  public Index plus(int offset) {
    return new Index(constant + offset, factors);
  }

  public Index times(int factor) {
    Map<Term, Integer> scaled = new LinkedHashMap<>(factors);
    scaled.replaceAll((term, own) -> own * factor);
    return new Index(constant * factor, scaled);
  }

  /** For a power of two, and an index that is not negative. */
  public Index over(int divisor) {
    return divisor == 1 ? this : of(new Bits(this, Integer.numberOfTrailingZeros(divisor), -1));
  }

  /** Likewise. */
  public Index modulo(int divisor) {
    return divisor == 1 ? of(0) : of(new Bits(this, 0, divisor - 1));
  }

  /** The entry of a table at this index. */
  public Index in(int[] table) {
    return of(new Entry(LaneArray.of(table), this));
  }

  boolean varies() {
    return factors.keySet().stream().anyMatch(Term::varies);
  }

  /** Some of its terms, with no constant. */
  Index only(Predicate<Term> kept) {
    Map<Term, Integer> rest = new LinkedHashMap<>(factors);
    rest.keySet().removeIf(kept.negate());
    return new Index(0, rest);
  }
}
