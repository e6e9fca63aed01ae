package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;

/** A walker's quantities. Lanes that can share one do so. */
final class Quantities {
  private final List<Quantity> all = new ArrayList<>();
  private final Map<String, Integer> named = new HashMap<>();
  private final int runs;

  Quantities(int runs) {
    this.runs = runs;
  }

  /**
   * Returns a quantity that has these values.
   *
   * @param count its values run from 0 to one less
   * @param value from the run and the source; {@link Rule#ANY} where it does not matter
   */
  Quantity of(
      String name, Source source, int count, long period, int outside, IntBinaryOperator value) {
    int bits = Bits.toIndex(count);
    int[][] values = new int[runs][source.length()];
    for (int run = 0; run < runs; run++) {
      for (int at = 0; at < source.length(); at++) {
        values[run][at] = value.applyAsInt(run, at);
      }
    }
    for (Quantity known : all) {
      if (known.source().equals(source)
          && known.bits() == bits
          && IntStream.range(0, runs).allMatch(run -> known.rules().get(run).gives(values[run]))) {
        return known;
      }
    }
    List<Rule> rules = new ArrayList<>();
    for (int[] own : values) {
      Optional<Rule> earlier = rules.stream().distinct().filter(it -> it.gives(own)).findFirst();
      rules.add(earlier.orElseGet(() -> Rule.of(source, own, period, outside)));
    }
    int number = named.merge(name, 1, Integer::sum);
    all.add(new Quantity(number == 1 ? name : name + number, source, bits, List.copyOf(rules)));
    return all.get(all.size() - 1);
  }

  List<Quantity> all() {
    return List.copyOf(all);
  }
}
