package turbofix.internal.model.sync;

import turbofix.internal.model.DesignException;

/** A square-root raised cosine at two samples a symbol, whose samples have unit energy. */
public record Pulse(double rollOff) {
  /** The matched filter reaches this many symbols to either side, and half a symbol further on. */
  static final int REACH = 5;

  static final int TAPS = 4 * REACH + 2;

  /** Half the distance over which a slope is taken, in symbols. */
  static final double NUDGE = 1e-3;

  /** A smaller one would leave too much of the pulse outside the filter. */
  private static final double LEAST_ROLL_OFF = 0.2;

  public Pulse {
    if (!(rollOff >= LEAST_ROLL_OFF && rollOff <= 1)) {
      throw new DesignException("sync.roll_off", "sync.roll_off must be from 0.2 to 1");
    }
  }

  /** At a time in symbols. As a sum of sincs it has no 0/0 but theirs. */
  double at(double time) {
    double early = sinc(rollOff * time + 0.25) * StrictMath.cos(Math.PI * (time + 0.25));
    double late = sinc(rollOff * time - 0.25) * StrictMath.cos(Math.PI * (time - 0.25));
    return ((1 - rollOff) * sinc((1 - rollOff) * time) + rollOff * (early + late)) / Math.sqrt(2);
  }

  /** How the tap at a time changes with the filter's delay, over the {@link #curvature}. */
  double slopeAt(double time) {
    return (at(time - NUDGE) - at(time + NUDGE)) / (2 * NUDGE * curvature());
  }

  /** Minus the second derivative of the filtered pulse at its peak. */
  public double curvature() {
    return Math.PI * Math.PI / 3 + rollOff * rollOff * (Math.PI * Math.PI - 8);
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }
}
