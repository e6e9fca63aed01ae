package turbofix.internal.study.counts;

/** A two-sided 95% confidence interval. */
public record Interval(double low, double high) {
  /** The chance that is left beyond each end. */
  static final double TAIL = 0.025;

  public boolean contains(double value) {
    return low <= value && value <= high;
  }
}
