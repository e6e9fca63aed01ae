package turbofix.internal.testbench.boundaries;

/**
 * Exact values of one sign that are at least {@code size} steps from zero, which is a power of two.
 * Hardware that is too narrow for them loses their top bit, or else {@code clips} them.
 */
record Octave(double size, int side, boolean clips) implements Boundary {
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
    if (clips) {
      return side * ((long) size - 1);
    }
    double lost = value.format.signed() ? 2 * size : size;
    return value.format.fit((long) (value.rounded - side * lost));
  }
}
