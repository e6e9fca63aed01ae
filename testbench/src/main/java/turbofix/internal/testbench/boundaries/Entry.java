package turbofix.internal.testbench.boundaries;

/** The reads of one entry of a table, which is wrong by {@code error} LSBs. */
record Entry(int index, int error) implements Boundary {
  @Override
  public String name() {
    return "entry " + index + (error > 0 ? " too large" : " too small");
  }

  @Override
  public boolean isListed() {
    return true;
  }

  @Override
  public double distance(Value value) {
    return (double) Math.abs(value.raw - index);
  }

  /** No entry is negative, so a zero can only be too large. */
  @Override
  public long wrong(Value value) {
    return Math.abs(value.stored + error);
  }
}
