package turbofix.internal.study.counts;

import java.util.SplittableRandom;

/** Frames of which a share is wrong, in geometric bursts of two mean sizes. */
public record Bursts(double wrongShare, double size, double largeShare, double largeSize) {
  public int draw(SplittableRandom random) {
    if (random.nextDouble() >= wrongShare) {
      return 0;
    }
    return geometric(random, random.nextDouble() < largeShare ? largeSize : size);
  }

  double mean() {
    return wrongShare * (largeShare * largeSize + (1 - largeShare) * size);
  }

  public static int geometric(SplittableRandom random, double mean) {
    return 1 + (int) (Math.log(1 - random.nextDouble()) / Math.log(1 - 1 / mean));
  }
}
