package turbofix.internal.codegen.area;

/** The structures that a circuit's gates are counted in. {@code benchmarks/run area} fits them. */
public enum Term {
  /** A bit of a sum or difference of two signals. */
  ADDER(8.02, 1.95),
  /** A bit of a negation, or of the addition of a rounding constant. */
  INCREMENT(1.83, 0.73),
  /** A bit of a comparison of two signals. */
  COMPARATOR(3.60, 1.17),
  /** A bit of a comparison with a constant, as in a saturation. */
  LIMIT(0.38, 0.08),
  /** A bit of a choice between two signals. It mostly fits into the LUT of its neighbour. */
  MULTIPLEXER(0.54, -0.01),
  /** A bit of a partial product. */
  MULTIPLIER(5.00, 0.02),
  /** An input or output bit of a row of a table that is too small or sparse for a ROM. */
  TABLE(0.21, 0.13),
  /** A register bit of a counter or state machine. */
  CONTROL(1.10, 1.07);

  private final double gates;
  private final double luts;

  Term(double gates, double luts) {
    this.gates = gates;
    this.luts = luts;
  }

  /** The generic gates that Yosys makes of one. */
  public double gates() {
    return gates;
  }

  /** The same in 7-series LUTs, beside any DSP slice. */
  public double luts() {
    return luts;
  }
}
