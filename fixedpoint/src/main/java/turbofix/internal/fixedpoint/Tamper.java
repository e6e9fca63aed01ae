package turbofix.internal.fixedpoint;

/**
 * Stands in for faulty hardware at one signal, so that a search can learn which inputs would expose
 * the fault. No vector's expected values come from a block that is tampered with.
 */
@FunctionalInterface
public interface Tamper {
  /**
   * Returns what the block goes on with, in place of {@code stored}.
   *
   * @param raw the exact value that was stored, with {@code rawFraction} fraction bits
   */
  long apply(long stored, long raw, int rawFraction);

  /** The same for a value that comes from a table, and so is no cast. */
  default long entry(long stored, int fraction) {
    return apply(stored, stored, fraction);
  }
}
