package turbofix.internal.codegen.walk;

import turbofix.internal.codegen.arithmetic.Bits;

/**
 * A number in a walker, from which places are worked out: a count of beats, or an interleaver's
 * address.
 *
 * @param length it runs from 0 to one less
 * @param run the signal that holds the number of the run meanwhile
 */
public record Source(String name, int length, String run) {
  /**
   * The source as {@code turn} whole periods, and a {@code phase}.
   *
   * @param period at least 2
   */
  public record Split(Source source, int period) {
    public String phase() {
      return source.name + "_mod" + period;
    }

    public String turn() {
      return source.name + "_div" + period;
    }

    public int phaseBits() {
      return Bits.toIndex(period);
    }

    public int turnBits() {
      return Bits.toIndex((source.length + period - 1) / period);
    }

    public int bits() {
      return phaseBits() + turnBits();
    }

    /** Whether both are just some of the source's bits. */
    public boolean isFree() {
      return Integer.bitCount(period) == 1;
    }

    /** {@code number * reciprocal >> shift} is the turn of every number. */
    public long reciprocal() {
      return ((1L << shift()) + period - 1) / period;
    }

    public int shift() {
      return source.bits() + phaseBits();
    }

    public int productBits() {
      return shift() + turnBits();
    }
  }

  public int bits() {
    return Bits.toIndex(length);
  }
}
