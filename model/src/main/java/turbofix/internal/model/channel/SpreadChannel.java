package turbofix.internal.model.channel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.DesignException;

/**
 * Synchronous CDMA over Rayleigh paths one chip apart, as in Jayaweera and Poor. A vector has a
 * slot for each of a user's antennas: two carry Alamouti's code, and the second is conjugated. The
 * operations here, in this order, define a frame's channel.
 */
public record SpreadChannel(int users, int antennas, int paths, SpreadingCodes codes)
    implements LinearChannel {
  public static final int MAX_PATHS = 8;

  /**
   * What is drawn for a frame, and lasts for all of it.
   *
   * @param chips each user's code
   * @param gains complex values by user, then antenna, then path
   */
  public record State(double[][] chips, double[] gains) {}

  public SpreadChannel {
    DesignException.requireRange("system.users", users, 1, ChannelSpec.MAX_USERS);
    DesignException.requireRange("stbc.transmit", antennas, 1, 2);
    DesignException.requireRange("stbc.paths", paths, 1, MAX_PATHS);
    codes.requireEnoughFor(users);
  }

  /** The samples of one slot. Silent chips after each code keep its echoes out of the next. */
  public int slotLength() {
    return codes.length() + paths - 1;
  }

  @Override
  public int symbols() {
    return users * antennas;
  }

  @Override
  public int observations() {
    return antennas * slotLength();
  }

  @Override
  public double countedEnergy() {
    return 1;
  }

  @Override
  public String snrDefinition() {
    return "one user's mean received energy, over all of its antennas and paths";
  }

  @Override
  public double peakGain() {
    return LinearChannel.seldomPassed(antennas * paths);
  }

  /** The same for one slot's part of a column, and at least that of a code by itself. */
  public double peakSlotGain() {
    return Math.max(1, LinearChannel.seldomPassed(paths) / antennas);
  }

  /** Exact between two users with random codes. */
  @Override
  public double meanCoupling() {
    double overlap = 0;
    for (int lag = 1 - paths; lag < paths; lag++) {
      overlap += (paths - Math.abs(lag)) * Math.max(0, codes.length() - Math.abs(lag));
    }
    double chipsOnAllPaths = paths * codes.length();
    return overlap / (antennas * chipsOnAllPaths * chipsOnAllPaths);
  }

  @Override
  public boolean fades() {
    return true;
  }

  /** Returns a frame's gains and codes, from nothing but the point and the frame's index. */
  public State state(OperatingPoint point, long index) {
    UniformRandomProvider random = point.stream(index, OperatingPoint.Draw.FADING);
    GaussianNoise normal = new GaussianNoise(random);
    double deviation = Math.sqrt(0.5 / (antennas * paths));
    double[] gains = new double[2 * symbols() * paths];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = deviation * normal.next();
    }
    return new State(codes.draw(users, random), gains);
  }

  @Override
  public void draw(OperatingPoint point, long index, LinearFrame frame) {
    State state = state(point, index);
    double[] h = frame.matrices()[0];
    Arrays.fill(h, 0);
    for (int symbol = 0; symbol < symbols(); symbol++) {
      for (int path = 0; path < paths; path++) {
        double real = state.gains[2 * (symbol * paths + path)];
        double imaginary = state.gains[2 * (symbol * paths + path) + 1];
        double[] code = state.chips[symbol / antennas];
        addEcho(code, real, imaginary, h, symbol * observations() + path);
        if (antennas == 2) {
          // The second slot has the gains [conj(h2), -conj(h1)].
          int sign = symbol % 2 == 0 ? -1 : 1;
          int first = (symbol ^ 1) * observations() + slotLength() + path;
          addEcho(code, sign * real, -sign * imaginary, h, first);
        }
      }
    }
  }

  private static void addEcho(double[] code, double real, double imaginary, double[] h, int first) {
    for (int chip = 0; chip < code.length; chip++) {
      h[2 * (first + chip)] += real * code[chip];
      h[2 * (first + chip) + 1] += imaginary * code[chip];
    }
  }
}
