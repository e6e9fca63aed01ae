package turbofix.internal.study.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final int PLACES = 6;

  private Numbers() {}

  /** With up to six decimals and no trailing zeros: 3, 5.5, -0.25. */
  public static String plain(double value) {
    return scaled(value, PLACES).stripTrailingZeros().toPlainString();
  }

  /** With all the digits that tell it from any other double. */
  public static String exact(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public static String decimals(double value, int places) {
    return scaled(value, places).toPlainString();
  }

  /** Drops the digits that could differ between JDKs. */
  public static double rounded(double value) {
    return scaled(value, PLACES).doubleValue();
  }

  /** An error rate for people: 1.23e-04. */
  public static String rate(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.2e", value);
  }

  /** An error rate for programs. */
  public static String stored(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.6e", value);
  }

  /** A rate as a user would type it, in full: 1e-3, 2.5e-4. */
  public static String target(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    int exponent = exact.precision() - exact.scale() - 1;
    return exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  private static BigDecimal scaled(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
  }
}
