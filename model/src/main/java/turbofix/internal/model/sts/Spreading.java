package turbofix.internal.model.sts;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;

/**
 * Hochwald's space-time spreading. A word has as many bits, Walsh codes and segments as there are
 * antennas, and each code is constant over a segment. The antennas work in groups: each group sends
 * its own bits on its own codes, and smaller groups make for shorter segments and a higher rate.
 *
 * @param chips per bit, where all antennas form one group
 * @param diversity the antennas in a group; empty where the transmitter chooses for each frame
 */
public record Spreading(int antennas, int chips, OptionalInt diversity) {
  public static final int MAX_CHIPS = 256;

  /** By code, then by antenna: (3) of Yang and Hanzo (2005). Its corners serve smaller groups. */
  private static final int[][] SIGNS = {
    {1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}
  };

  public Spreading {
    if (antennas != 1 && antennas != 2 && antennas != 4) {
      throw new DesignException("sts.antennas", "sts.antennas must be 1, 2 or 4, not " + antennas);
    }
    DesignException.requireRange("sts.chips", chips, 1, MAX_CHIPS);
    if (antennas % diversity.orElse(1) != 0) {
      throw new DesignException(
          "sts.diversity", "sts.diversity must divide sts.antennas, which is " + antennas);
    }
    if (diversity.isEmpty() && antennas == 1) {
      throw new DesignException("sts.diversity", "one antenna has no modes to choose among");
    }
    int speedUp = antennas / diversity.orElse(1);
    if (chips % speedUp != 0) {
      throw new DesignException(
          "sts.chips",
          "the fastest mode has 1/%s of the chips, so sts.chips must be a multiple of %1$s"
              .formatted(speedUp));
    }
  }

  boolean isAdaptive() {
    return diversity.isEmpty();
  }

  /** The sizes that its groups can have, from the fastest mode to the safest. */
  List<Integer> modes() {
    return isAdaptive()
        ? Stream.of(1, 2, 4).filter(it -> it <= antennas).toList()
        : List.of(diversity.getAsInt());
  }

  int fastest() {
    return diversity.orElse(1);
  }

  int safest() {
    return diversity.orElse(antennas);
  }

  /** Its chips. */
  int segment(int mode) {
    return chips * mode / antennas;
  }

  /** A bit's chips have this size on each of its antennas, so that it has unit energy in all. */
  double amplitude(int mode) {
    return 1 / (mode * Math.sqrt(chips));
  }

  static int walsh(int code, int segment) {
    return 1 - 2 * (Integer.bitCount(code & segment) & 1);
  }

  /** The code on which an antenna sends a bit of its group. */
  static int code(int bit, int antenna, int mode) {
    return bit ^ antenna % mode;
  }

  /** The sign with which it does so. */
  static int sign(int bit, int antenna, int mode) {
    return SIGNS[code(bit, antenna, mode) % mode][antenna % mode];
  }

  /** The first antenna of a bit's group, which is also its first bit. */
  static int groupOf(int bit, int mode) {
    return bit / mode * mode;
  }
}
