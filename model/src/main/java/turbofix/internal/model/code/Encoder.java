package turbofix.internal.model.code;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One convolutional encoder, wired to numbered bits. Bits are sliced: word i holds bit i of up to
 * 64 frames, so that one pass encodes them all.
 *
 * @param inputs the bit that enters at each step; the encoder itself writes those of the tail
 * @param outputs the code bits, step by step; a systematic bit is the input bit itself
 */
public record Encoder(ConvolutionalCode code, int dataBits, int[] inputs, int[] outputs)
    implements BitEncoder {
  private static final int RING = 16;

  /** Writes the tail and code bits from the data bits. */
  @Override
  public void encode(long[] bits) {
    int width = code.outputs();
    int first = code.systematic() ? 1 : 0;
    int feedback = code.feedback().taps() & ~1;
    int[] forward = code.forward().stream().mapToInt(Polynomial::taps).toArray();
    long[] register = new long[RING];
    for (int step = 0; step < inputs.length; step++) {
      long fedBack = sum(feedback, register, step);
      if (step >= dataBits) {
        bits[inputs[step]] = fedBack;
      }
      register[step & (RING - 1)] = bits[inputs[step]] ^ fedBack;
      for (int j = 0; j < forward.length; j++) {
        bits[outputs[step * width + first + j]] = sum(forward[j], register, step);
      }
    }
  }

  /** The code bits of the first steps, output by output. */
  public List<int[]> streams(int steps) {
    int width = code.outputs();
    return IntStream.range(0, width)
        .mapToObj(j -> IntStream.range(0, steps).map(step -> outputs[step * width + j]).toArray())
        .toList();
  }

  /** The code bits of the steps after those. */
  public int[] after(int steps) {
    return Arrays.copyOfRange(outputs, steps * code.outputs(), outputs.length);
  }

  private static long sum(int taps, long[] register, int step) {
    long sum = 0;
    for (int rest = taps; rest != 0; rest &= rest - 1) {
      sum ^= register[(step - Integer.numberOfTrailingZeros(rest)) & (RING - 1)];
    }
    return sum;
  }
}
