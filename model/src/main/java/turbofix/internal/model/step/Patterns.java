package turbofix.internal.model.step;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.Seeds;

/** Seeded stored integers that lie where fixed-point hardware tends to go wrong. */
public final class Patterns {
  /** A way to fill any signal. */
  public enum Pattern {
    ZEROS("zeros"),
    POSITIVE("positive full scale"),
    NEGATIVE("negative full scale"),
    LOWEST_CODE("the most negative code"),
    TIES("ties: values of -1, 0 and 1"),
    EXTREMES("full scale with random signs"),
    ANY_SIZE("random, with every size equally likely"),
    FULL_RANGE("random over the full range");

    private final String description;

    Pattern(String description) {
      this.description = description;
    }

    public String description() {
      return description;
    }
  }

  private final SplitMix64 random;

  /** A block's corner cases depend on its name, and not on the design's other blocks. */
  public Patterns(long seed, String block) {
    random = Seeds.generator(seed, block.hashCode());
  }

  public int[] values(Pattern pattern, Format format, int count) {
    return IntStream.range(0, count).map(i -> (int) value(pattern, format)).toArray();
  }

  /** Returns a real number, evenly spread from -1 to 1. */
  public double real() {
    return random.nextLong() * 0x1p-63;
  }

  /** Overwrites words with values that are evenly spread up to a magnitude. */
  public void spread(int[] words, Format format, double largest) {
    Arrays.setAll(
        words, i -> (int) format.quantize(largest * (format.signed() ? real() : Math.abs(real()))));
  }

  /** Returns 0 to {@code bound - 1}. */
  public int below(int bound) {
    return (int) Long.remainderUnsigned(random.nextLong(), bound);
  }

  private long value(Pattern pattern, Format format) {
    return switch (pattern) {
      case ZEROS -> 0;
      case POSITIVE -> format.max();
      case NEGATIVE -> -format.max();
      case LOWEST_CODE -> -format.max() - 1;
      case TIES -> below(3) - 1;
      case EXTREMES -> below(2) == 0 ? format.max() : -format.max() - 1;
      case ANY_SIZE -> signedBits(1 + below(format.width()));
      case FULL_RANGE -> signedBits(format.width());
    };
  }

  private long signedBits(int width) {
    return random.nextLong() >> (Long.SIZE - width);
  }
}
