package turbofix.internal.codegen.transmitter;

import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;

/**
 * Gathers words into wider ones, and fills the frame's end with zeros.
 *
 * @param parts the words that enter for one that leaves
 * @param given the words of a frame that enter
 * @param total those and the zeros
 */
public record Packer(int inBits, int parts, int given, int total) implements Stage {
  @Override
  public String kind() {
    return "packer";
  }

  @Override
  public String purpose() {
    return "makes words of %s bit%s a user".formatted(outBits(), outBits() == 1 ? "" : "s")
        + (pads() ? ", and ends the frame with zeros" : "");
  }

  @Override
  public int outBits() {
    return inBits * parts;
  }

  @Override
  public int[] timing(int[] arrivals) {
    return IntStream.rangeClosed(1, total / parts)
        .map(
            word -> arrivals[Math.min(word * parts, given) - 1] + Math.max(0, word * parts - given))
        .toArray();
  }

  public boolean pads() {
    return total > given;
  }

  public int heldBits() {
    return outBits() - inBits;
  }

  public int countBits() {
    return Bits.toIndex(total);
  }

  public int partBits() {
    return Bits.toIndex(parts);
  }
}
