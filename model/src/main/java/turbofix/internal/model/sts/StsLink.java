package turbofix.internal.model.sts;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.theory.Snr;

/**
 * One user's link among others, as Yang and Hanzo (2005) analyse it: all interference is taken as
 * normal noise. The receiver scales its LLRs by this, and the transmitter chooses its mode by it. A
 * noise density is N0 where a sent bit has unit energy.
 */
public final class StsLink {
  public static final int MAX_USERS = 64;

  /** A chip that straddles two of the receiver's, at a uniform offset, leaves them this power. */
  private static final double STRADDLING = 2.0 / 3;

  /**
   * How a frame with so many paths is sent.
   *
   * @param mode the antennas in a group
   * @param heldBack whether an adaptive transmitter would keep silent, as no mode meets its target
   * @param ber what theory expects in that mode
   */
  record Choice(int paths, int mode, boolean heldBack, double ber) {}

  private record Case(double noise, int paths) {}

  final Spreading spreading;
  final Multipath multipath;
  final int users;
  private final double targetBer;
  private final Map<Case, Choice> choices = new ConcurrentHashMap<>();

  /** Only an adaptive transmitter heeds the target. */
  public StsLink(Spreading spreading, Multipath multipath, int users, double targetBer) {
    if (!(targetBer > 0 && targetBer < 0.5)) {
      throw new DesignException("sts.target_ber", "sts.target_ber must be between 0 and 0.5");
    }
    this.spreading = spreading;
    this.multipath = multipath;
    this.users = DesignException.requireRange("sts.users", users, 1, MAX_USERS);
    this.targetBer = targetBer;
  }

  /** Where a sent bit carries {@code rate} data bits. */
  static double noise(double ebn0Db, double rate) {
    return 1 / (rate * Decibels.ratio(ebn0Db));
  }

  /** The wanted user's mean power in a chip. A faster mode sends more bits at a time. */
  double ownPower(int mode, int paths) {
    return multipath.totalPower(paths) / spreading.segment(mode);
  }

  /** The others all use the safest mode. */
  double othersPower(int paths) {
    return STRADDLING * (users - 1) * multipath.totalPower(paths) / spreading.chips();
  }

  /** What a finger meets besides the noise, as in (26): the user's other paths, and other users. */
  double interference(int mode, int paths) {
    double first = multipath.power(0, paths) / spreading.segment(mode);
    return ownPower(mode, paths) - first + othersPower(paths);
  }

  /** The mean SINR of one antenna's path: (29). */
  double branchSinr(int path, int paths, int mode, double noise) {
    return multipath.power(path, paths) / mode / (noise + interference(mode, paths));
  }

  /** Bits per time, over those of one group of all antennas. */
  double throughput(Choice choice) {
    return choice.heldBack ? 0 : (double) spreading.antennas() / choice.mode;
  }

  /** The fastest mode that meets the target; or else the safest. */
  Choice choose(int paths, double noise) {
    return choices.computeIfAbsent(
        new Case(noise, paths),
        unused -> {
          double ber = Double.NaN;
          for (int mode : spreading.modes()) {
            ber = ber(mode, paths, noise);
            if (ber <= targetBer) {
              return new Choice(paths, mode, false, ber);
            }
          }
          return new Choice(paths, spreading.safest(), spreading.isAdaptive(), ber);
        });
  }

  /** (34), as a mean over the groups. */
  private double ber(int mode, int paths, double noise) {
    double[] groups = new double[spreading.antennas() / mode];
    Arrays.setAll(groups, group -> combined(group * mode, mode, paths, noise).crossing(1));
    return Arrays.stream(groups).average().orElseThrow();
  }

  private Snr combined(int firstAntenna, int mode, int paths, double noise) {
    Snr sum = Snr.steady(0);
    for (int path = 0; path < paths; path++) {
      double mean = branchSinr(path, paths, mode, noise);
      for (int antenna = firstAntenna; antenna < firstAntenna + mode; antenna++) {
        sum = sum.plus(Snr.nakagami(mean, multipath.nakagami()[path][antenna]));
      }
    }
    return sum;
  }
}
