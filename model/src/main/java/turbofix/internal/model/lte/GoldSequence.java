package turbofix.internal.model.lte;

import java.util.Arrays;
import java.util.stream.IntStream;
import turbofix.internal.model.code.Scrambler;

/** The scrambling sequence of 3GPP TS 36.211, 7.2. */
public final class GoldSequence {
  public static final int LENGTH = 31;
  private static final int SKIPPED = 1600;

  private GoldSequence() {}

  /** So many bits of the sequence that starts from c_init. */
  public static int[] of(int init, int count) {
    int[] first = first(count);
    int[] second = second(init, count);
    return IntStream.range(0, count).map(n -> first[n] ^ second[n]).toArray();
  }

  /** The same of the first register alone. */
  public static int[] first(int count) {
    return after(0b1001, 1, count);
  }

  public static int[] second(int init, int count) {
    return after(0b1111, init, count);
  }

  private static int[] after(int taps, int start, int count) {
    return Arrays.copyOfRange(
        Scrambler.shiftRegister(LENGTH, taps, start, SKIPPED + count), SKIPPED, SKIPPED + count);
  }
}
