package turbofix.internal.model.netlist;

import turbofix.internal.model.interleaver.InterleaverBlock;

/**
 * One permutation of an interleaver block.
 *
 * @param number which of the block's permutations it is
 */
public record Shuffle(String block, int number, int[] order) {
  public static Shuffle of(String block, InterleaverBlock spec, int number) {
    return new Shuffle(block, number, spec.permutations().get(number).toArray());
  }

  /** A tail or padding that follows the interleaved values stays where it is. */
  public int at(int i) {
    return i < order.length ? order[i] : i;
  }
}
