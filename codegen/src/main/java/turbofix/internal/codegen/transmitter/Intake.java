package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.model.code.Crc;

/**
 * Ends the frame, and appends its CRC.
 *
 * @param lengths the data bits that a frame may have, rising
 */
public record Intake(List<Integer> lengths, Crc crc) implements Stage {
  @Override
  public String kind() {
    return "intake";
  }

  @Override
  public String purpose() {
    return "finds a frame's end" + (crc == Crc.NONE ? "" : ", and appends its CRC");
  }

  @Override
  public int[] timing(int[] arrivals) {
    return IntStream.range(0, arrivals.length + crc.length()).toArray();
  }

  public int longest() {
    return lengths.get(lengths.size() - 1);
  }

  /** The steps, from 0, at which {@code tlast} ends a shorter frame. */
  public List<Long> earlyEnds() {
    return lengths.stream().limit(lengths.size() - 1L).map(it -> it - 1L).toList();
  }

  public int stepBits() {
    return Bits.toIndex(Math.max(longest(), crc.length()));
  }
}
