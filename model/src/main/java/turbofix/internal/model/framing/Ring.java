package turbofix.internal.model.framing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import turbofix.internal.model.interleaver.Permutation;

/**
 * The circular buffer of one code block. No array may be changed.
 *
 * @param positions the code bits that it holds, by their place in the codeword
 * @param codeBits those of the whole codeword
 * @param starts for each transmission, the entry that is sent first
 * @param sent how many entries a transmission sends, going round as often as that takes
 */
public record Ring(int[] positions, int codeBits, int[] starts, int sent) {
  public int size() {
    return positions.length;
  }

  /** The times that a transmission goes round, in whole or in part. */
  int passes(int transmission) {
    return (starts[transmission] + sent - 1) / size() + 1;
  }

  /** Picks a transmission's bits from the codeword's. */
  int[] select(int[] codeword, int transmission) {
    return IntStream.range(0, sent)
        .map(at -> codeword[positions[(starts[transmission] + at) % size()]])
        .toArray();
  }

  /** Its positions, then all others below a size. */
  Permutation order(int size) {
    BitSet held = new BitSet();
    Arrays.stream(positions).forEach(held::set);
    return new Permutation(
        IntStream.concat(
                Arrays.stream(positions), IntStream.range(0, size).filter(it -> !held.get(it)))
            .toArray());
  }
}
