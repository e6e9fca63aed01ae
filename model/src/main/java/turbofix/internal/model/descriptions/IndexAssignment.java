package turbofix.internal.model.descriptions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.DesignException;

/**
 * A uniform quantiser of (-1, 1) whose level is sent as two indices of three bits. The levels fill
 * the main diagonals of the table of pairs, from one corner to the other and to and fro.
 *
 * @param pairs the two indices of each level
 */
public record IndexAssignment(List<int[]> pairs) {
  static final int BITS = 3;
  private static final int INDICES = 1 << BITS;

  public static IndexAssignment of(int levels) {
    List<Integer> possible = new ArrayList<>();
    for (int reach = 0; reach < INDICES; reach++) {
      List<int[]> pairs = band(reach);
      if (pairs.size() == levels) {
        return new IndexAssignment(pairs);
      }
      possible.add(pairs.size());
    }
    throw new DesignException(
        "descriptions.levels",
        "whole diagonals hold %s levels, but not %s".formatted(possible, levels));
  }

  private static List<int[]> band(int reach) {
    return IntStream.range(0, INDICES * INDICES)
        .mapToObj(it -> new int[] {it / INDICES, it % INDICES})
        .filter(it -> Math.abs(it[0] - it[1]) <= reach)
        .sorted(
            Comparator.<int[]>comparingInt(it -> it[0] + it[1])
                .thenComparingInt(it -> (it[0] + it[1]) / 2 % 2 == 0 ? it[0] : it[1]))
        .toList();
  }

  /** The next value of the source. */
  static double sample(UniformRandomProvider random) {
    return 2 * random.nextDouble() - 1;
  }

  /** Fills both descriptions' bits, one after the other, with each index's lowest bit first. */
  void draw(UniformRandomProvider random, int[] bits) {
    int each = bits.length / 2;
    for (int first = 0; first < each; first += BITS) {
      int[] pair = pairs.get((int) ((sample(random) + 1) / 2 * pairs.size()));
      for (int bit = 0; bit < 2 * BITS; bit++) {
        bits[bit / BITS * each + first + bit % BITS] = pair[bit / BITS] >> bit % BITS & 1;
      }
    }
  }

  /** Yang's (2): the middle of the likeliest level, from the LLRs of a sample's six bits. */
  double decode(double[] llrs, int first) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int level = 0; level < pairs.size(); level++) {
      double cost = 0;
      for (int bit = 0; bit < 2 * BITS; bit++) {
        cost += (pairs.get(level)[bit / BITS] >> bit % BITS & 1) * llrs[first + bit];
      }
      if (cost < least) {
        least = cost;
        best = level;
      }
    }
    return (2.0 * best + 1) / pairs.size() - 1;
  }

  /** How many levels have this index in one description. */
  long sharing(int description, int index) {
    return pairs.stream().filter(it -> it[description] == index).count();
  }
}
