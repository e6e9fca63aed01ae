package turbofix.internal.model.lte;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.model.code.Scrambler;

/** The scrambling sequence of 3GPP TS 36.211, 7.2. */
public final class GoldSequence {
  public static final int LENGTH = 31;
  private static final int SKIPPED = 1600;
  private static final int FIRST_TAPS = 0b1001;
  private static final int SECOND_TAPS = 0b1111;

  private GoldSequence() {}

  /** So many bits of the sequence that starts from c_init. */
  public static int[] of(int init, int count) {
    int[] first = after(FIRST_TAPS, 1, count);
    int[] second = after(SECOND_TAPS, init, count);
    return IntStream.range(0, count).map(n -> first[n] ^ second[n]).toArray();
  }

  /** The first register as the sequence starts, with the next bit lowest. */
  public static long firstRegister() {
    int[] bits = after(FIRST_TAPS, 1, LENGTH);
    return word(at -> bits[at]);
  }

  /** For each bit of the second register then, the bits of c_init that add up to it. */
  public static List<Long> secondRegister() {
    List<int[]> byInit =
        IntStream.range(0, LENGTH).mapToObj(it -> after(SECOND_TAPS, 1 << it, LENGTH)).toList();
    return IntStream.range(0, LENGTH).mapToObj(at -> word(it -> byInit.get(it)[at])).toList();
  }

  private static long word(IntUnaryOperator bit) {
    return IntStream.range(0, LENGTH).mapToLong(at -> (long) bit.applyAsInt(at) << at).sum();
  }

  private static int[] after(int taps, int start, int count) {
    return Arrays.copyOfRange(
        Scrambler.shiftRegister(LENGTH, taps, start, SKIPPED + count), SKIPPED, SKIPPED + count);
  }
}
