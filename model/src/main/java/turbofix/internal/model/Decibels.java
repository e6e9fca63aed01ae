package turbofix.internal.model;

/** Ratios of power, to the same bit on every machine. */
public final class Decibels {
  private Decibels() {}

  public static double of(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  public static double ratio(double db) {
    return StrictMath.pow(10, db / 10);
  }
}
