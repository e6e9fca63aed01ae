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

  /** Writes the tail and code bits from the data bits. */
  @Override
  public void encode(long[] bits) {
    int memory = code.memory();
    long[] register = new long[memory + inputs.length];
    int feedback = code.feedback().taps() & ~1;
    for (int step = 0; step < inputs.length; step++) {
      long fedBack = 0;
      for (int rest = feedback; rest != 0; rest &= rest - 1) {
        fedBack ^= register[memory + step - Integer.numberOfTrailingZeros(rest)];
      }
      if (step >= dataBits) {
        bits[inputs[step]] = fedBack;
      }
      register[memory + step] = bits[inputs[step]] ^ fedBack;
    }
    int width = code.outputs();
    int output = code.systematic() ? 1 : 0;
    for (Polynomial forward : code.forward()) {
      long[] sums = new long[inputs.length];
      for (int rest = forward.taps(); rest != 0; rest &= rest - 1) {
        int first = memory - Integer.numberOfTrailingZeros(rest);
        for (int step = 0; step < sums.length; step++) {
          sums[step] ^= register[first + step];
        }
      }
      for (int step = 0; step < sums.length; step++) {
        bits[outputs[step * width + output]] = sums[step];
      }
      output++;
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
}
