package turbofix.internal.model.sync;

import java.util.Set;
import turbofix.internal.model.DesignException;

/**
 * What a synchroniser estimates, and how. It is told the truth of all else.
 *
 * @param hard whether it takes the signs of the posteriors, and not the symbols' means
 * @param phaseBits the width of the phase, which spans one turn
 * @param gridPoints the frequencies that it tries around its estimate; 1 if it estimates none
 * @param gridStep between those, in turns a symbol; 0 for 1/200 of a turn over the frame
 */
public record Estimation(
    Set<Parameter> estimated, boolean hard, int phaseBits, int gridPoints, double gridStep) {
  private static final int MOST_POINTS = 63;

  public Estimation {
    estimated = Set.copyOf(estimated);
    if (!estimated.isEmpty() && !estimated.contains(Parameter.PHASE)) {
      throw new DesignException(
          "sync.estimate",
          "every estimate is made jointly with the phase, so sync.estimate must name phase too");
    }
    DesignException.requireRange("sync.phase_bits", phaseBits, 6, 20);
    if (estimated.contains(Parameter.FREQUENCY)
        && (gridPoints < 3 || gridPoints > MOST_POINTS || gridPoints % 2 == 0)) {
      throw new DesignException(
          "sync.grid_points",
          "the grid has the present estimate in its middle, so sync.grid_points must be odd, from 3 to "
              + MOST_POINTS);
    }
    if (!(gridStep >= 0)) {
      throw new DesignException("sync.grid_step", "sync.grid_step cannot be negative");
    }
  }

  public boolean has(Parameter parameter) {
    return estimated.contains(parameter);
  }

  /** Whether a receiver on this channel must undo a parameter, by its estimate or by the truth. */
  public boolean corrects(Parameter parameter, Offsets channel) {
    return has(parameter)
        || switch (parameter) {
          case PHASE, GAIN -> true;
          case FREQUENCY -> channel.frequency() != 0;
          case TIMING -> channel.pulse() != null;
        };
  }

  /** False for the genie, which is told everything. */
  public boolean isActive() {
    return !estimated.isEmpty();
  }
}
