package turbofix.internal.model.channel;

import turbofix.internal.model.DesignException;

/**
 * The antennas at both ends of a link, and how symbols are laid on those that send.
 *
 * @param correlation between the gains to any two receive antennas
 */
public record Antennas(int transmit, int receive, Layout layout, double[][] correlation) {
  public static final int MAX = 16;

  /** Either way, a vector holds one symbol for each transmit antenna. */
  public enum Layout {
    /** Each antenna sends its symbol in one time slot. */
    VBLAST,
    /** Each pair of antennas sends its two symbols in two slots, by Alamouti's code. */
    GSTBC
  }

  public Antennas {
    DesignException.requireRange("mimo.transmit", transmit, 1, MAX);
    DesignException.requireRange("mimo.receive", receive, 1, MAX);
    if (layout == Layout.GSTBC && transmit % 2 != 0) {
      throw new DesignException(
          "mimo.transmit", "gstbc pairs the transmit antennas, so mimo.transmit must be even");
    }
  }

  /** The time slots of one vector. */
  public int slots() {
    return layout == Layout.GSTBC ? 2 : 1;
  }
}
