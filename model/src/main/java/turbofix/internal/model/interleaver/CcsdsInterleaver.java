package turbofix.internal.model.interleaver;

import java.util.List;
import turbofix.internal.model.code.Offered;

/** The permutation of CCSDS 131.0-B, 6.3. */
public record CcsdsInterleaver() implements InterleaverSpec {
  private static final List<Integer> SIZES = List.of(1784, 3568, 7136, 8920);

  /** The standard lists four more, which these sizes never reach. */
  private static final int[] PRIMES = {31, 37, 43, 47};

  @Override
  public Permutation permutation(int size, int user) {
    int eighth = Offered.size("CCSDS", size, SIZES) / 8;
    int[] source = new int[size];
    for (int s = 0; s < size; s++) {
      int odd = s % 2;
      int row = (19 * (s / 2 / eighth) + 1) % PRIMES.length;
      int column = (PRIMES[row] * (s / 2 % eighth) + 21 * odd) % eighth;
      source[s] = 2 * (row + PRIMES.length * column) + 1 - odd;
    }
    return new Permutation(source).rotatedFor(user);
  }
}
