package turbofix.internal.model.decoder;

import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.model.DesignException;

/** The correction in {@code max*(a, b) = max(a, b) + ln(1 + e^-d)}, where d is |a - b|. */
public enum MaxStar {
  /** None: Max-Log-MAP. */
  MAX,
  /** 0.5 where d is under 1.5. */
  CONSTANT,
  /** (2.5 - d) / 4, down to zero. */
  LINEAR,
  /** The exact correction. */
  TABLE;

  /** Returns the correction by stored difference, rounded half up to the metrics' fraction bits. */
  public FunctionTable correction(int fraction) {
    Format rounded = Format.unsigned(Format.MAX_WIDTH, fraction);
    return FunctionTable.of(this::correctionAt, fraction, Integer.MAX_VALUE, rounded);
  }

  private double correctionAt(double difference) {
    return switch (this) {
      case MAX -> 0;
      case CONSTANT -> difference < 1.5 ? 0.5 : 0;
      case LINEAR -> Math.max(0, (2.5 - difference) / 4);
      case TABLE -> StrictMath.log1p(StrictMath.exp(-difference));
    };
  }

  /**
   * The same for metrics in the format of a setting, which takes the blame for too long a table.
   */
  public FunctionTable correction(String setting, Format metric) {
    return DesignException.about(
        setting, "for max* in " + metric.shape(), () -> correction(metric.fraction()));
  }
}
