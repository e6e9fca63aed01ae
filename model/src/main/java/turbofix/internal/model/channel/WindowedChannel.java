package turbofix.internal.model.channel;

import java.util.Arrays;
import java.util.OptionalLong;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.Seeds;

/**
 * Single-carrier users on Rayleigh paths that last for a frame, as in Yen et al. A vector is the
 * window of samples that one step's symbols reach. Its rows go by time, then receive antenna. Its
 * columns are all symbols that reach those samples: by time, user, level, then transmit antenna.
 *
 * <p>Each receive antenna gets unit power from each user, spread evenly over transmit antennas and
 * paths. The operations here, in this order, define a frame's channel.
 *
 * @param correlation between the receive antennas
 * @param staticSeed picks one set of gains that all frames meet
 */
public record WindowedChannel(
    int users,
    Levels levels,
    int transmit,
    int paths,
    CorrelationMatrix correlation,
    OptionalLong staticSeed)
    implements LinearChannel {
  public static final int MAX_PATHS = 8;

  public WindowedChannel {
    DesignException.requireRange("system.users", users, 1, ChannelSpec.MAX_USERS);
    DesignException.requireRange("wnra.paths", paths, 1, MAX_PATHS);
  }

  public int receive() {
    return correlation.entries().length;
  }

  /** How many independent gains a column's energy is spread over, in effect. */
  private double branches() {
    return paths * receive() * receive() / correlation.sumOfSquares();
  }

  /** Whether the receive antennas fade independently. */
  public boolean isUncorrelated() {
    return branches() == paths * receive();
  }

  /** The BPSK symbols that all users send in one step. */
  @Override
  public int width() {
    return users * levels.count() * transmit;
  }

  @Override
  public int advance() {
    return receive();
  }

  @Override
  public int lead() {
    return (paths - 1) * width();
  }

  @Override
  public int symbols() {
    return 2 * lead() + width();
  }

  @Override
  public int observations() {
    return paths * receive();
  }

  @Override
  public double countedEnergy() {
    return 1.0 / (transmit * levels.count());
  }

  @Override
  public String snrDefinition() {
    return "the mean energy that one receive antenna collects from one user";
  }

  /** The strongest level's mean, and a margin for a gamma variable with a term for each branch. */
  @Override
  public double peakGain() {
    double mean = levels.amplitude(0) * levels.amplitude(0) * receive() / transmit;
    return mean * LinearChannel.seldomPassed(branches());
  }

  /** For two columns of the same step, from different antennas. */
  @Override
  public double meanCoupling() {
    double norm = receive() * countedEnergy();
    return norm * norm / branches();
  }

  @Override
  public boolean fades() {
    return staticSeed.isEmpty();
  }

  /** Gains are drawn by user, transmit antenna, path, then receive antenna. */
  @Override
  public void draw(OperatingPoint point, long index, LinearFrame frame) {
    GaussianNoise random =
        new GaussianNoise(
            fades()
                ? point.stream(index, OperatingPoint.Draw.FADING)
                : Seeds.generator(staticSeed.getAsLong()));
    double deviation = Math.sqrt(0.5 / (transmit * paths));
    double[] gains = new double[2 * receive()];
    for (int antenna = 0; antenna < users * transmit; antenna++) {
      for (int path = 0; path < paths; path++) {
        Arrays.fill(gains, 0);
        for (int source = 0; source < gains.length; source++) {
          double drawn = deviation * random.next();
          for (int to = 0; to < receive(); to++) {
            gains[2 * to + source % 2] += correlation.factor()[to][source / 2] * drawn;
          }
        }
        place(antenna, path, gains, frame.matrices()[0]);
      }
    }
  }

  private void place(int antenna, int path, double[] gains, double[] h) {
    for (int level = 0; level < levels.count(); level++) {
      int own = (antenna / transmit * levels.count() + level) * transmit + antenna % transmit;
      double real = levels.inQuadrature(level) ? 0 : levels.amplitude(level);
      double imaginary = levels.amplitude(level) - real;
      for (int time = 0; time < paths; time++) {
        int column = lead() + (time - path) * width() + own;
        for (int to = 0; to < receive(); to++) {
          int entry = 2 * (column * observations() + time * receive() + to);
          h[entry] = real * gains[2 * to] - imaginary * gains[2 * to + 1];
          h[entry + 1] = real * gains[2 * to + 1] + imaginary * gains[2 * to];
        }
      }
    }
  }

  /** Each window has the last one's samples, but for the oldest, and one new set of them. */
  @Override
  public void transmit(LinearFrame frame, GaussianNoise noise, double deviation) {
    LinearChannel.super.transmit(frame, noise, deviation);
    double[] r = frame.received();
    int window = 2 * observations();
    int shared = window - 2 * receive();
    for (int start = window; start < r.length; start += window) {
      System.arraycopy(r, start - shared, r, start, shared);
    }
  }
}
