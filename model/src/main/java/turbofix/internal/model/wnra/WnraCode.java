package turbofix.internal.model.wnra;

import java.util.stream.IntStream;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.trellis.Trellis;

/**
 * A weighted nonbinary repeat-accumulate code. Each data symbol is repeated, copy j is multiplied
 * by x^j, and the copies are interleaved and summed up. The first weights are a basis of the field,
 * which gives every codeword the full rank.
 */
public final class WnraCode {
  private final GaloisField field;
  private final int repeats;
  private final Trellis accumulator;
  private final int[] stepOfCopy;
  private final int[][] weighted;

  /** The accumulator's step i takes copy {@code outer.at(i)}, counted symbol by symbol. */
  public WnraCode(GaloisField field, int repeats, Permutation outer) {
    if (outer.size() % repeats != 0) {
      throw new IllegalArgumentException(outer.size() + " steps are not sets of " + repeats);
    }
    this.field = field;
    this.repeats = repeats;
    int size = field.size();
    accumulator =
        new Trellis(
            size,
            IntStream.range(0, size * size)
                .mapToObj(it -> new Trellis.Branch(it / size, it % size, (it / size) ^ (it % size)))
                .toList(),
            Trellis.STATE_ZERO,
            Trellis.ANY_STATE);
    stepOfCopy = outer.deinterleave(IntStream.range(0, outer.size()).toArray());
    weighted = IntStream.range(0, repeats).mapToObj(field::timesPower).toArray(int[][]::new);
  }

  public GaloisField field() {
    return field;
  }

  /** A state is the last code symbol, and a label the copy that is added to it. */
  public Trellis accumulator() {
    return accumulator;
  }

  public int repeats() {
    return repeats;
  }

  /** The code symbols. */
  public int steps() {
    return stepOfCopy.length;
  }

  public int dataSymbols() {
    return steps() / repeats;
  }

  /** The step at which one copy of a data symbol enters the accumulator. */
  public int step(int symbol, int copy) {
    return stepOfCopy[symbol * repeats + copy];
  }

  /** What a copy of this value is, once weighted. */
  public int weighted(int copy, int value) {
    return weighted[copy][value];
  }

  /** Where, among messages that go step by step, a copy's is for one value of its data symbol. */
  public int entry(int symbol, int copy, int value) {
    return step(symbol, copy) * field.size() + weighted(copy, value);
  }
}
