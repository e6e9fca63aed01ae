package turbofix.internal.codegen.walk;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.netlist.Pattern;

/**
 * A function of a {@link Source} as gates compute it: a table by phase, a stride for each period, a
 * few exceptions for the tails, and one value outside a range.
 */
public record Rule(
    Source source,
    List<Integer> table,
    int stride,
    SortedMap<Integer, Integer> exceptions,
    int from,
    int to,
    int outside) {
  /** Stands for a value that does not matter. */
  static final int ANY = Pattern.NONE;

  /** An exception compares the whole source, and a table only its phase. */
  private static final int EXCEPTION_SIZE = 4;

  /** A signal of so many bits, times a constant. */
  public record Term(String name, int bits, int factor) {}

  /**
   * Returns the smallest rule for these values, whose pattern has the given period. One lane of a
   * pattern often repeats sooner, so its divisors are tried too.
   *
   * @param outside what a selector is where it selects nothing; {@link #ANY} for a row
   */
  static Rule of(Source source, int[] values, long period, int outside) {
    int from = 0;
    int to = values.length;
    while (from < to && (values[from] == outside || values[from] == ANY)) {
      from++;
    }
    while (from < to && (values[to - 1] == outside || values[to - 1] == ANY)) {
      to--;
    }
    int longest = period < values.length ? (int) period : 1 << source.bits();
    Rule best = withPeriod(source, values, longest, from, to, outside, Integer.MAX_VALUE);
    for (int shorter = longest / 2; shorter > 0; shorter--) {
      if (period % shorter == 0 && shorter < values.length) {
        Rule rule = withPeriod(source, values, shorter, from, to, outside, best.size());
        best = rule.size() <= best.size() ? rule : best;
      }
    }
    return best.withNeededBounds(values);
  }

  /** It gives up on the exceptions once it is larger than {@code most}. */
  private static Rule withPeriod(
      Source source, int[] values, int period, int from, int to, int outside, int most) {
    int stride = outside == ANY ? strideOf(values, period, from) : 0;
    int[] table = new int[period];
    Arrays.fill(table, ANY);
    for (int at = to - 1; at >= from; at--) {
      table[at % period] =
          values[at] == ANY ? table[at % period] : values[at] - at / period * stride;
    }
    int filler =
        Arrays.stream(table).filter(it -> it != ANY).findFirst().orElse(Math.max(0, outside));
    List<Integer> entries = Arrays.stream(table).mapToObj(it -> it == ANY ? filler : it).toList();
    SortedMap<Integer, Integer> exceptions = new TreeMap<>();
    Rule rule = new Rule(source, entries, stride, exceptions, from, to, outside);
    for (int at = from; at < to && rule.size() <= most; at++) {
      if (values[at] != ANY && values[at] != rule.periodic(at)) {
        exceptions.put(at, values[at]);
      }
    }
    return rule;
  }

  private static int strideOf(int[] values, int period, int from) {
    for (int turns = 1; from + (long) turns * period < values.length; turns++) {
      if (values[from + turns * period] != ANY) {
        return (values[from + turns * period] - values[from]) / turns;
      }
    }
    return 0;
  }

  private Rule withNeededBounds(int[] values) {
    Predicate<IntStream> follows =
        it -> it.allMatch(at -> values[at] == ANY || values[at] == periodic(at));
    int first = follows.test(IntStream.range(0, from)) ? 0 : from;
    int end = follows.test(IntStream.range(to, values.length)) ? values.length : to;
    return new Rule(source, table, stride, exceptions, first, end, outside);
  }

  private int size() {
    return table.size() + EXCEPTION_SIZE * exceptions.size();
  }

  private int periodic(int at) {
    return table.get(at % table.size()) + at / table.size() * stride;
  }

  boolean gives(int[] values) {
    return IntStream.range(0, values.length)
        .allMatch(at -> values[at] == ANY || values[at] == at(at));
  }

  int at(int number) {
    return number < from || number >= to
        ? outside
        : exceptions.getOrDefault(number, periodic(number));
  }

  public Source.@Nullable Split split() {
    return table.size() == 1 ? null : new Source.Split(source, table.size());
  }

  /** The sum that gives it, but for its first entry and {@link #otherEntries}. */
  public List<Term> terms() {
    Source.Split split = split();
    Stream<Term> all =
        split == null
            ? Stream.of(new Term(source.name(), source.bits(), stride))
            : Stream.of(
                new Term(split.turn(), split.turnBits(), stride),
                new Term(split.phase(), split.phaseBits(), slope()));
    return all.filter(it -> it.factor != 0).toList();
  }

  /** What the table grows by from phase to phase; 0 unless that is always the same. */
  private int slope() {
    int slope = table.size() == 1 ? 0 : table.get(1) - table.get(0);
    boolean even =
        IntStream.range(0, table.size()).allMatch(it -> table.get(it) == table.get(0) + it * slope);
    return even ? slope : 0;
  }

  /** The entries that the first and the slope do not give, by phase. */
  public SortedMap<Integer, Integer> otherEntries() {
    SortedMap<Integer, Integer> others = new TreeMap<>();
    IntStream.range(0, slope() == 0 ? table.size() : 0)
        .forEach(it -> others.put(it, table.get(it)));
    others.values().removeIf(table.get(0)::equals);
    return others;
  }

  public boolean hasEnd() {
    return to < source.length();
  }

  /** Whether one sum gives it. */
  public boolean isLinear() {
    return otherEntries().isEmpty() && exceptions.isEmpty() && from == 0 && !hasEnd();
  }
}
