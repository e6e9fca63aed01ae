package turbofix.internal.study.exit;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Finds the Eb/N0 at which a tunnel opens. Curves are measured on a grid of Eb/N0 values, and
 * interpolated between the two that bracket the opening.
 */
record ThresholdSearch(DoubleFunction<Prediction> predictionAt) {
  static final double GRID_DB = 0.25;
  static final double LOWEST_DB = -30;
  static final double HIGHEST_DB = 40;
  private static final int LOWEST = (int) (LOWEST_DB / GRID_DB);
  private static final int HIGHEST = (int) (HIGHEST_DB / GRID_DB);
  private static final int BISECTIONS = 8;

  /** Searches outward from a guess. Empty if the tunnel does not open within the range. */
  OptionalDouble from(double guessDb) {
    int near = Math.max(LOWEST, Math.min(HIGHEST, (int) Math.round(guessDb / GRID_DB)));
    boolean openAtGuess = isOpen(near);
    int far = near;
    for (int stride = 1; isOpen(far) == openAtGuess; stride *= 2) {
      near = far;
      far = openAtGuess ? Math.max(LOWEST, near - stride) : Math.min(HIGHEST, near + stride);
      if (far == near) {
        return OptionalDouble.empty();
      }
    }
    int closed = Math.min(near, far);
    int open = Math.max(near, far);
    while (open - closed > 1) {
      int middle = Math.floorDiv(closed + open, 2);
      if (isOpen(middle)) {
        open = middle;
      } else {
        closed = middle;
      }
    }
    return OptionalDouble.of((closed + openingFraction(at(closed), at(open))) * GRID_DB);
  }

  private static double openingFraction(Prediction closed, Prediction open) {
    double fraction = 0.5;
    for (int i = 2; i <= BISECTIONS; i++) {
      boolean isOpen = closed.toward(open, fraction).iterations().isPresent();
      fraction += Math.scalb(isOpen ? -1.0 : 1.0, -i);
    }
    return fraction;
  }

  private boolean isOpen(int step) {
    return at(step).iterations().isPresent();
  }

  private Prediction at(int step) {
    return predictionAt.apply(step * GRID_DB);
  }
}
