package turbofix.internal.codegen.transmitter;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.model.code.Crc;

/**
 * Cuts one user's transport block into code blocks, with zeros ahead of the first and a check after
 * each.
 */
public record Segmenter(List<Integer> sizes, int fillers, Crc check) implements Stage {
  @Override
  public String kind() {
    return "segmenter";
  }

  @Override
  public String purpose() {
    return "cuts the transport block into code blocks";
  }

  @Override
  public int[] timing(int[] arrivals) {
    IntStream.Builder times = IntStream.builder();
    int next = arrivals[0];
    for (int size : sizes) {
      IntStream.range(next, next + size).forEach(times);
      next += size + rest();
    }
    return times.build().toArray();
  }

  /** The cycles after each block, with which no later stage ever holds up the next. */
  public int rest() {
    return 8;
  }

  public int stepBits() {
    return Bits.toHold(Collections.max(sizes) + rest());
  }

  public int blockBits() {
    return Bits.toIndex(sizes.size());
  }
}
