package turbofix.internal.model.interleaver;

import java.util.Map;
import org.apache.commons.rng.core.source64.SplitMix64;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.Seeds;

/**
 * A random interleaver in which outputs at most S apart take inputs more than S apart.
 *
 * @param spread S; 0 for {@code sqrt(size / 4)}, rounded down
 */
public record SRandomInterleaver(long seed, int spread) implements InterleaverSpec {
  private static final long SPARE_WORK = 200_000_000;
  private static final int ATTEMPTS = 200;

  public int spreadFor(int size) {
    DesignException.requireRange("interleaver.spread", spread, 0, Integer.MAX_VALUE);
    return spread == 0 ? (int) Math.sqrt(size / 4.0) : spread;
  }

  @Override
  public Permutation permutation(int size, int user) {
    int distance = spreadFor(size);
    // S + 1 neighbours must each be S + 1 apart. The search is bounded by work, not by time, so
    // that every machine gives the same answer.
    if (distance * (distance + 1L) < size) {
      SplitMix64 random = Seeds.generator(seed, size, user);
      long work = SPARE_WORK + 4L * size * distance;
      for (int attempt = 0; attempt < ATTEMPTS && work > 0; attempt++) {
        Search search = new Search(RandomInterleaver.shuffled(size, random), distance, work);
        if (search.run()) {
          return new Permutation(search.order);
        }
        work = search.work;
      }
    }
    throw new DesignException(
        "interleaver.spread",
        "no S-random interleaver of size %s was found with spread %s; about %s is the most that can be reached"
            .formatted(size, distance, (int) Math.sqrt(size / 2.0)));
  }

  /** Fills positions greedily; at a dead end, trades a leftover value for one placed earlier. */
  private static final class Search {
    private final int[] order;
    private final int spread;
    private final int[] nearRecent;
    private long work;

    Search(int[] order, int spread, long work) {
      this.order = order;
      this.spread = spread;
      this.work = work;
      nearRecent = new int[order.length];
    }

    boolean run() {
      for (int position = 0; position < order.length; position++) {
        if (work <= 0 || !(takeLeftover(position) || trade(position))) {
          return false;
        }
        mark(order[position], 1);
        if (position >= spread) {
          mark(order[position - spread], -1);
        }
      }
      return true;
    }

    private boolean takeLeftover(int position) {
      for (int i = position; i < order.length; i++, work--) {
        if (nearRecent[order[i]] == 0) {
          RandomInterleaver.swap(order, position, i);
          return true;
        }
      }
      return false;
    }

    private boolean trade(int position) {
      for (int leftover = position; leftover < order.length && work > 0; leftover++) {
        for (int earlier = 0; earlier < position - spread; earlier++, work--) {
          if (nearRecent[order[earlier]] == 0 && fitsAt(earlier, order[leftover])) {
            RandomInterleaver.swap(order, earlier, leftover);
            RandomInterleaver.swap(order, position, leftover);
            return true;
          }
        }
      }
      return false;
    }

    private boolean fitsAt(int position, int value) {
      for (int i = Math.max(0, position - spread); i <= position + spread; i++, work--) {
        if (i != position && Math.abs(order[i] - value) <= spread) {
          return false;
        }
      }
      return true;
    }

    private void mark(int value, int change) {
      int end = Math.min(order.length, value + spread + 1);
      for (int near = Math.max(0, value - spread); near < end; near++) {
        nearRecent[near] += change;
      }
    }
  }

  @Override
  public Map<String, Integer> parameters(int size) {
    return Map.of("spread", spreadFor(size));
  }
}
