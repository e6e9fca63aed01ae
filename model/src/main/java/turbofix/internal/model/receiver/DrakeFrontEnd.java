package turbofix.internal.model.receiver;

import java.util.Objects;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.MatchedFilter;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Detect;

/** Fills the inlets of {@link DrakeWiring}: each slot's u and P, and the RAKE's weights. */
final class DrakeFrontEnd implements FrontEnd {
  private final DrakeMedium medium;
  private final LinearMedium link;
  private final SpreadChannel channel;
  private final Design design;
  private final boolean bitTrue;
  private final double ceiling;
  private final Modulator modulator;
  private final LinearFrame truth;
  private final MatchedFilter filter;

  /** For each slot, the columns that {@link DrakeMedium#filters} counts. */
  private final double[][] columns;

  DrakeFrontEnd(DrakeMedium medium, Design design, boolean bitTrue) {
    this.medium = medium;
    this.design = design;
    this.bitTrue = bitTrue;
    link = medium.joint();
    channel = medium.channel();
    DetectorSpec spec =
        ((Detector) Objects.requireNonNull(design.blocks().get(Detect.BLOCK))).spec();
    ceiling = bitTrue ? spec.largestDiagonal() : Double.POSITIVE_INFINITY;
    modulator = new Modulator(link.modulation());
    truth = LinearFrame.of(channel, design.netlist().sent().length / channel.symbols());
    int slots = channel.antennas();
    filter = new MatchedFilter(channel.slotLength(), medium.filters(), slots);
    columns = new double[slots][2 * channel.slotLength() * medium.filters()];
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    double ebn0Db = point.ebn0Db();
    modulator.modulate(bits, truth.symbols());
    truth.send(channel, point, frame, link.noiseDensity(ebn0Db, design.rate()));
    SpreadChannel.State state = channel.state(point, frame);
    for (int slot = 0; slot < columns.length; slot++) {
      fillColumns(state, slot);
    }
    double believedDb = bitTrue ? design.quantizer().believedDb(ebn0Db) : ebn0Db;
    double believed = link.noiseDensity(believedDb, design.rate());
    filter.filter(columns, truth.received(), believed, ceiling, inlets[0], inlets[1]);
    double gain = bitTrue ? design.quantizer().gain() : 1;
    for (int i = 0; i < inlets[0].length; i++) {
      inlets[0][i] *= gain;
    }
    medium.shape().weigh(state.gains(), inlets[2], inlets[3]);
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
          columns[slot][at + 2 * (path + chip)] = state.chip(user, chip);
        }
      }
    }
  }
}
