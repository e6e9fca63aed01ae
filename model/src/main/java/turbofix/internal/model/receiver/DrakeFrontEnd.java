package turbofix.internal.model.receiver;

import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Modulator;

/**
 * Fills the inlets of {@link DrakeWiring}: those of each slot's filters, and last the RAKE's
 * weights.
 */
final class DrakeFrontEnd implements FrontEnd {
  private final DrakeMedium medium;
  private final SpreadChannel channel;
  private final Modulator modulator;
  private final LinearFrame truth;
  private final FilterFeed feed;

  /** For each slot, the columns that {@link DrakeMedium#filters} counts. */
  private final double[][] columns;

  DrakeFrontEnd(DrakeMedium medium, Design design, boolean bitTrue) {
    this.medium = medium;
    channel = medium.channel();
    modulator = new Modulator(Modulation.BPSK);
    truth = LinearFrame.of(channel, design.netlist().sent().length / channel.symbols());
    feed = new FilterFeed(design, bitTrue);
    columns = new double[channel.antennas()][2 * channel.slotLength() * medium.filters()];
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    modulator.modulate(bits, truth.symbols());
    truth.send(channel, point, frame, feed.noise(point));
    SpreadChannel.State state = channel.state(point, frame);
    for (int slot = 0; slot < columns.length; slot++) {
      fillColumns(state, slot);
    }
    feed.fill(point.ebn0Db(), columns, truth.received(), inlets);
    medium.shape().weigh(state.gains(), inlets[inlets.length - 2], inlets[inlets.length - 1]);
  }

  private void fillColumns(SpreadChannel.State state, int slot) {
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
