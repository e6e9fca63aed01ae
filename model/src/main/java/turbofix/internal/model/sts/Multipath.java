package turbofix.internal.model.sts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GaussianNoise;

/**
 * Nakagami paths a chip apart, from each antenna. The operations here, in this order, define a
 * frame's gains.
 *
 * @param nakagami m by path, then by antenna; a frame has at most this many paths
 * @param decay each path has exp(-decay) of the mean power of the one before
 * @param normalized whether the mean powers add up to 1; if not, the first is 1
 * @param delaySpread the mean, in chips, of the exponential law that gives each frame's number of
 *     paths; 0 if every frame has all of them
 */
public record Multipath(double[][] nakagami, double decay, boolean normalized, double delaySpread) {
  public static final int MAX_PATHS = 32;

  public Multipath {
    if (!Arrays.stream(nakagami)
        .flatMapToDouble(Arrays::stream)
        .allMatch(m -> m >= 0.5 && m <= 100)) {
      throw new DesignException("sts.nakagami", "each Nakagami parameter must be from 0.5 to 100");
    }
    if (!(decay >= 0 && decay <= 10)) {
      throw new DesignException("sts.decay", "sts.decay must be from 0 to 10");
    }
    if (!(delaySpread >= 0 && delaySpread <= 1000)) {
      throw new DesignException(
          "sts.delay_spread", "sts.delay_spread must be from 0 to 1000 chips");
    }
  }

  int mostPaths() {
    return nakagami.length;
  }

  int fewestPaths() {
    return delaySpread == 0 ? mostPaths() : 1;
  }

  int antennas() {
    return nakagami[0].length;
  }

  /** A path's mean power, where a frame has so many. */
  double power(int path, int paths) {
    return StrictMath.exp(-decay * path) / (normalized ? overFirst(paths) : 1);
  }

  double totalPower(int paths) {
    return normalized ? 1 : overFirst(paths);
  }

  private double overFirst(int paths) {
    return IntStream.range(0, paths).mapToDouble(path -> StrictMath.exp(-decay * path)).sum();
  }

  /** That a frame has so many paths: (42) of Yang and Hanzo (2005), with its tail on the most. */
  double chance(int paths) {
    return chanceOfMore(paths - 1) - chanceOfMore(paths);
  }

  private double chanceOfMore(int paths) {
    if (paths < fewestPaths()) {
      return 1;
    }
    return paths == mostPaths() ? 0 : StrictMath.exp(-(paths - 0.5) / delaySpread);
  }

  int drawPaths(UniformRandomProvider random) {
    double uniform = random.nextDouble();
    int paths = fewestPaths();
    while (uniform < chanceOfMore(paths)) {
      paths++;
    }
    return paths;
  }

  /** Fills complex gains by antenna, then by path, for the paths that have a power. */
  void drawGains(
      double[] powers, UniformRandomProvider random, GaussianNoise normal, double[] gains) {
    Arrays.fill(gains, 0);
    for (int antenna = 0; antenna < antennas(); antenna++) {
      for (int path = 0; path < powers.length; path++) {
        double real = normal.next();
        double imaginary = normal.next();
        double m = nakagami[path][antenna];
        // About one pair in 2^25 is zero, and has no phase.
        real = m != 1 && real == 0 && imaginary == 0 ? 1 : real;
        // A complex normal value has a uniform phase, and Rayleigh's magnitude as it stands.
        double stretch =
            m == 1 ? 0.5 : gamma(m, random, normal) / m / (real * real + imaginary * imaginary);
        double scale = Math.sqrt(powers[path] * stretch);
        int at = 2 * (antenna * mostPaths() + path);
        gains[at] = scale * real;
        gains[at + 1] = scale * imaginary;
      }
    }
  }

  /** Marsaglia and Tsang's method. Frames depend on its every bit, so no library's is used. */
  private static double gamma(double shape, UniformRandomProvider random, GaussianNoise normal) {
    if (shape < 1) {
      return gamma(shape + 1, random, normal) * StrictMath.pow(random.nextDouble(), 1 / shape);
    }
    double centre = shape - 1.0 / 3;
    while (true) {
      double x = normal.next();
      double root = 1 + x / Math.sqrt(9 * centre);
      double cube = root * root * root;
      if (cube > 0
          && StrictMath.log(random.nextDouble())
              < x * x / 2 + centre * (1 - cube + StrictMath.log(cube))) {
        return centre * cube;
      }
    }
  }
}
