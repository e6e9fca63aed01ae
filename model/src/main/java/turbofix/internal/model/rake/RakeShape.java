package turbofix.internal.model.rake;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a RAKE combines. A step is one user's part of a vector: a slot and a symbol for each
 * antenna. Branches lie by step, slot and path; taps by user, antenna and path; and shares by user
 * and path.
 */
public record RakeShape(int users, int antennas, int paths) {
  /** The branches of a step, and the taps of a user. */
  public int branches() {
    return antennas * paths;
  }

  /**
   * Writes the weights of Jayaweera's (45) and (53), scaled to stay small in any fade. With g the
   * power of a path over both antennas, a tap is {@code h g sum(g^2) / sum(g^3)} and a share is
   * {@code g^3 / sum(g^3)}.
   */
  public void weigh(double[] gains, double[] taps, double[] shares) {
    for (int user = 0; user < users; user++) {
      double squares = 0;
      double cubes = Double.MIN_NORMAL;
      for (int path = 0; path < paths; path++) {
        double power = power(gains, user, path);
        squares += power * power;
        cubes += power * power * power;
      }
      for (int path = 0; path < paths; path++) {
        double power = power(gains, user, path);
        shares[user * paths + path] = power * power * power / cubes;
        for (int antenna = 0; antenna < antennas; antenna++) {
          int at = tapAt(user, antenna, path);
          taps[at] = gains[at] * power * squares / cubes;
          taps[at + 1] = gains[at + 1] * power * squares / cubes;
        }
      }
    }
  }

  /** Where a complex tap starts. */
  public int tapAt(int user, int antenna, int path) {
    return 2 * ((user * antennas + antenna) * paths + path);
  }

  /** Names the paths of each slot or antenna. */
  List<String> eachPathOf(String noun) {
    return IntStream.range(0, branches())
        .mapToObj(i -> "path %s of %s %s".formatted(i % paths, noun, i / paths))
        .toList();
  }

  private double power(double[] gains, int user, int path) {
    double sum = 0;
    for (int antenna = 0; antenna < antennas; antenna++) {
      int at = tapAt(user, antenna, path);
      sum += gains[at] * gains[at] + gains[at + 1] * gains[at + 1];
    }
    return sum;
  }
}
