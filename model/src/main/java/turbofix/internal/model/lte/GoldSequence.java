package turbofix.internal.model.lte;

import java.util.stream.IntStream;
import turbofix.internal.model.code.Scrambler;

/** The scrambling sequence of 3GPP TS 36.211, 7.2. */
public final class GoldSequence {
  private static final int LENGTH = 31;
  private static final int SKIPPED = 1600;

  private GoldSequence() {}

  /** So many bits of the sequence that starts from c_init. */
  public static int[] of(int init, int count) {
    int[] first = Scrambler.shiftRegister(LENGTH, 0b1001, 1, SKIPPED + count);
    int[] second = Scrambler.shiftRegister(LENGTH, 0b1111, init, SKIPPED + count);
    return IntStream.range(SKIPPED, SKIPPED + count).map(n -> first[n] ^ second[n]).toArray();
  }
}
