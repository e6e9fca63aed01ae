package turbofix.internal.model.code;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The checks of 3GPP TS 36.212, 5.1.1, over sliced bits: word i holds bit i of up to 64 frames. */
public enum Crc {
  NONE(0, 0),
  CRC24A(24, 0x864CFB),
  CRC24B(24, 0x800063),
  CRC16(16, 0x1021),
  CRC8(8, 0x9B);

  private final int length;
  private final int lowTerms;

  /** How far back the quotient's bits lie that each next one depends on. */
  @SuppressWarnings("ImmutableEnumChecker") // It is never written again.
  private final int[] delays;

  Crc(int length, int lowTerms) {
    this.length = length;
    this.lowTerms = lowTerms;
    delays =
        IntStream.rangeClosed(1, length)
            .filter(it -> (lowTerms >> (length - it) & 1) == 1)
            .toArray();
  }

  public int length() {
    return length;
  }

  /** The generator without its highest term; bit i is the coefficient of D^i. */
  public int lowTerms() {
    return lowTerms;
  }

  /** Overwrites the last {@link #length} words of a block with the check of the others. */
  public void append(long[] bits, int from, int size) {
    if (length > 0) {
      System.arraycopy(remainder(bits, from, size - length), 0, bits, from + size - length, length);
    }
  }

  /** Returns a mask of the frames whose block fails the check. */
  public long failures(long[] bits, int from, int size) {
    return Arrays.stream(remainder(bits, from, size)).reduce(0, (a, b) -> a | b);
  }

  /** Returns bits(D) D^length modulo the generator, highest power first. */
  private long[] remainder(long[] bits, int from, int size) {
    // The quotient's bits, with zeros before and after them, each from those before it.
    long[] quotient = new long[size + 2 * length];
    for (int i = 0; i < size; i++) {
      quotient[length + i] = bits[from + i] ^ owed(quotient, length + i);
    }
    return IntStream.range(0, length).mapToLong(i -> owed(quotient, length + size + i)).toArray();
  }

  private long owed(long[] quotient, int at) {
    long sum = 0;
    for (int delay : delays) {
      sum ^= quotient[at - delay];
    }
    return sum;
  }
}
