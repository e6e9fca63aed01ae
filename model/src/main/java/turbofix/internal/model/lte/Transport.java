package turbofix.internal.model.lte;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.framing.Ring;

/**
 * How a transport block is sent.
 *
 * @param bits G, the bits of one transmission
 * @param versions the redundancy version of each transmission
 * @param layers NL
 * @param symbolBits Qm
 * @param softBits NIR, if the soft buffer is limited
 * @param scrambling c_init for all transmissions or for each; none if they are not scrambled
 * @param atRunTime whether its receiver's core is to be told all this with each transmission
 */
public record Transport(
    int bits,
    List<Integer> versions,
    int layers,
    int symbolBits,
    OptionalInt softBits,
    List<Integer> scrambling,
    boolean atRunTime) {
  /** The most places that a circular buffer may have, where there are so many code blocks. */
  public int limit(int blocks) {
    return softBits.orElse(Integer.MAX_VALUE) / blocks;
  }

  /** The c_init of a transmission, or 0 for none. */
  public int init(int transmission) {
    return scrambling.isEmpty() ? 0 : scrambling.get(transmission % scrambling.size());
  }

  /**
   * Returns how many units of symbols these bits make, if they are whole and each block gets one.
   */
  public static int requireWhole(int bits, int unit, int blocks) {
    int units = bits / unit;
    if (bits % unit != 0 || units < blocks) {
      String nearest =
          units < blocks
              ? "is " + blocks * unit
              : "are %s and %s".formatted(units * unit, (units + 1) * unit);
      throw new DesignException(
          "transport.bits",
          "each code block sends whole symbols, %s bits at a time, so transport.bits cannot be %s; the nearest %s"
              .formatted(unit, bits, nearest));
    }
    return units;
  }

  /** The circular buffers of its code blocks. */
  public List<Ring> rings(Segmentation blocks) {
    int count = blocks.count();
    int unit = layers * symbolBits;
    int units = requireWhole(bits, unit, count);
    return IntStream.range(0, count)
        .mapToObj(
            block ->
                LteRings.turbo(
                    blocks.sizes().get(block),
                    blocks.fillersOf(block),
                    limit(count),
                    versions,
                    unit * ((units + block) / count)))
        .toList();
  }
}
