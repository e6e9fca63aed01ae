package turbofix.internal.model.channel;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;

/**
 * The carriers that a frame's vectors take in turn, over paths of equal mean power, one sample
 * apart. The cyclic prefix is taken to cover them, so carriers do not disturb each other.
 *
 * @param size the points of the transform
 * @param used the carriers that hold data, counted from the centre
 */
public record Carriers(int size, List<Integer> used, int taps) {
  /** One carrier and one path: flat fading. */
  public static final Carriers FLAT = new Carriers(1, List.of(0), 1);

  private static final int SIZE = 64;
  private static final int EDGE = 26;
  private static final List<Integer> PILOTS_AND_CENTRE = List.of(-21, -7, 0, 7, 21);

  /** Returns the 48 data carriers of IEEE 802.11a. */
  public static Carriers ofdm(int taps) {
    return new Carriers(
        SIZE,
        IntStream.rangeClosed(-EDGE, EDGE)
            .boxed()
            .filter(carrier -> !PILOTS_AND_CENTRE.contains(carrier))
            .toList(),
        DesignException.requireRange("mimo.taps", taps, 1, SIZE));
  }

  /** Returns the complex factor of each tap in turn, carrier by carrier. */
  public double[] rotations() {
    double[] rotations = new double[2 * used.size() * taps];
    for (int at = 0; at < used.size() * taps; at++) {
      double angle = -2 * Math.PI * Math.floorMod(used.get(at / taps) * (at % taps), size) / size;
      rotations[2 * at] = StrictMath.cos(angle);
      rotations[2 * at + 1] = StrictMath.sin(angle);
    }
    return rotations;
  }
}
