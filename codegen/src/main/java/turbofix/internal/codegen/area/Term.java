package turbofix.internal.codegen.area;

/** The structures that a circuit's gates are counted in. {@code benchmarks/run area} fits them. */
public enum Term {
  /** A bit of a sum or difference of two signals. */
  ADDER(7.79, 1),
  /** A bit of a negation, or of the addition of a rounding constant. */
  INCREMENT(1.81, 0.5),
  /** A bit of a comparison of two signals. */
  COMPARATOR(3.61, 1),
  /** A bit of a comparison with a constant, as in a saturation. */
  LIMIT(0.31, 0.2),
  /** A bit of a choice between two signals. */
  MULTIPLEXER(0.72, 0.5),
  /** A bit of a partial product. */
  MULTIPLIER(4.92, 0),
  /** An input or output bit of a row of a table that is too small or sparse for a ROM. */
  TABLE(0.25, 0.1),
  /** A register bit of a counter or state machine. */
  CONTROL(0.78, 1);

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
