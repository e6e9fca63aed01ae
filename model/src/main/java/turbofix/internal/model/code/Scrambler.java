package turbofix.internal.model.code;

/** Adds a sequence to some bits. A short sequence repeats. */
public record Scrambler(int[] inputs, int[] outputs, int[] sequence) implements BitEncoder {
  @Override
  public void encode(long[] bits) {
    for (int first = 0; first < inputs.length; first += sequence.length) {
      for (int i = first; i < Math.min(inputs.length, first + sequence.length); i++) {
        bits[outputs[i]] = bits[inputs[i]] ^ -sequence[i - first];
      }
    }
  }

  /**
   * Returns the output of a shift register, in which bit n + {@code length} is the sum of each bit
   * n + i for which {@code taps} has bit i.
   *
   * @param start its first bits, from bit 0 up
   */
  public static int[] shiftRegister(int length, int taps, int start, int count) {
    int[] sequence = new int[count];
    int register = start;
    for (int n = 0; n < count; n++) {
      sequence[n] = register & 1;
      register = register >>> 1 | (Integer.bitCount(register & taps) & 1) << (length - 1);
    }
    return sequence;
  }
}
