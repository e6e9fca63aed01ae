package turbofix.internal.model.receiver;

import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.SpreadChannel;

/**
 * The columns of each slot's filters in {@link DrakeWiring}, and in the last inlets the RAKE's
 * weights.
 */
final class DrakeKnowledge implements LinearFrontEnd.Knowledge {
  private final DrakeMedium medium;
  private final SpreadChannel channel;

  /** For each slot, the columns that {@link DrakeMedium#filters} counts. */
  private final double[][] columns;

  DrakeKnowledge(DrakeMedium medium) {
    this.medium = medium;
    channel = medium.channel();
    columns = new double[channel.antennas()][2 * channel.slotLength() * medium.filters()];
  }

  @Override
  public double[][] of(OperatingPoint point, long frame, LinearFrame truth, double[][] inlets) {
    SpreadChannel.State state = channel.state(point, frame);
    for (int slot = 0; slot < columns.length; slot++) {
      fillColumns(truth, state, slot);
    }
    medium.shape().weigh(state.gains(), inlets[inlets.length - 2], inlets[inlets.length - 1]);
    return columns;
  }

  private void fillColumns(LinearFrame truth, SpreadChannel.State state, int slot) {
    int length = 2 * channel.slotLength();
    int at = 0;
    for (int symbol = 0; symbol < channel.symbols(); symbol++, at += length) {
      int from = (symbol * channel.antennas() + slot) * length;
      System.arraycopy(truth.matrices()[0], from, columns[slot], at, length);
    }
    for (int user = 0; user < channel.users(); user++) {
      for (int path = 0; path < channel.paths(); path++, at += length) {
        for (int chip = 0; chip < channel.codes().length(); chip++) {
          columns[slot][at + 2 * (path + chip)] = state.chips()[user][chip];
        }
      }
    }
  }
}
