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
 * @param unit NL Qm: the code blocks share G in multiples of this
 * @param softBits NIR, if the soft buffer is limited
 */
public record Transport(int bits, List<Integer> versions, int unit, OptionalInt softBits) {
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
  List<Ring> rings(Segmentation blocks) {
    int count = blocks.count();
    int units = requireWhole(bits, unit, count);
    int limit = softBits.orElse(Integer.MAX_VALUE) / count;
    return IntStream.range(0, count)
        .mapToObj(
            block ->
                LteRings.turbo(
                    blocks.sizes().get(block),
                    blocks.fillersOf(block),
                    limit,
                    versions,
                    unit * ((units + block) / count)))
        .toList();
  }
}
