package turbofix.internal.model.particle;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws from weighted items, with one random number and even steps from it. */
public final class Resampling {
  private Resampling() {}

  /** Turns logarithms into weights that add up to 1, in place. */
  public static void normalize(double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    double sum = 0;
    for (int at = 0; at < logs.length; at++) {
      logs[at] = StrictMath.exp(logs[at] - largest);
      sum += logs[at];
    }
    for (int at = 0; at < logs.length; at++) {
      logs[at] /= sum;
    }
  }

  /** Whether weights that add up to 1 are worth fewer than half as many equal ones. */
  public static boolean isDegenerate(double[] weights) {
    return Arrays.stream(weights).map(it -> it * it).sum() * weights.length > 2;
  }

  /** Returns so many items in ascending order, each about as often as its weight says. */
  public static int[] draw(double[] weights, int count, UniformRandomProvider random) {
    double step = Arrays.stream(weights).sum() / count;
    double next = random.nextDouble() * step;
    int[] drawn = new int[count];
    for (int item = 0, done = 0; done < count; done++, next += step) {
      while (item < weights.length - 1 && next >= weights[item]) {
        next -= weights[item++];
      }
      drawn[done] = item;
    }
    return drawn;
  }

  /**
   * Fearnhead's selection. It keeps at most so many items, none of them twice, and leaves every
   * weight's mean as it was. The others get the weight 0.
   */
  static void thin(double[] weights, int most, UniformRandomProvider random) {
    double[] rising = weights.clone();
    Arrays.sort(rising);
    int light = rising.length;
    if (light <= most || rising[light - most - 1] == 0) {
      return;
    }
    double[] sums = rising.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    int places = most;
    while (places > 1 && rising[light - 1] * places >= sums[light - 1]) {
      light--;
      places--;
    }
    double heaviest = rising[light - 1];
    double[] chances = Arrays.stream(weights).map(it -> it <= heaviest ? it : 0).toArray();
    Arrays.setAll(weights, at -> weights[at] - chances[at]);
    for (int item : draw(chances, places, random)) {
      weights[item] += sums[light - 1] / places;
    }
  }
}
