package turbofix.internal.model.receiver;

import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.modulation.Modulator;

/** Fills the inlets of {@link LinearWiring}, the last of which may be what a baseline is told. */
final class LinearFrontEnd implements FrontEnd {
  private final LinearMedium medium;
  private final LinearChannel channel;
  private final Design design;
  private final Modulator modulator;
  private final LinearFrame truth;
  private final FilterFeed feed;

  LinearFrontEnd(LinearMedium medium, Design design, boolean bitTrue) {
    this.medium = medium;
    this.design = design;
    channel = medium.channel();
    int vectors = design.netlist().sent().length / channel.symbols() / medium.modulation().bits();
    modulator = new Modulator(medium.modulation());
    truth = LinearFrame.of(channel, vectors);
    feed = new FilterFeed(design, bitTrue);
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    double noise = medium.noiseDensity(point.ebn0Db(), design.rate());
    modulator.modulate(bits, truth.symbols());
    truth.send(channel, point, frame, noise);
    feed.fill(point.ebn0Db(), truth.matrices(), truth.received(), inlets);

    double[] told = inlets[inlets.length - 1];
    if (medium.receiver().isTold()) {
      System.arraycopy(truth.symbols(), 0, told, 0, told.length);
    } else if (medium.receiver().averagesCoupling()) {
      told[0] = channel.meanCoupling() / (noise * noise);
    }
  }
}
