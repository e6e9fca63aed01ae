package turbofix.internal.testbench.boundaries;

/**
 * Exact values of one sign that are at least {@code size} steps from zero, which is a power of two.
 * Hardware whose sum or product is too narrow for them loses their top bit.
 */
record Octave(double size, int side) implements Boundary {
  @Override
  public String name() {
    return (side > 0 ? "large positive" : "large negative") + " value";
  }

  @Override
  public boolean isListed() {
    return false;
  }

  @Override
  public double distance(Value value) {
    return Math.max(0, size - side * value.exact);
  }

  @Override
  public long wrong(Value value) {
    double lost = value.format.signed() ? 2 * size : size;
    return value.format.fit((long) (value.rounded - side * lost));
  }
}
