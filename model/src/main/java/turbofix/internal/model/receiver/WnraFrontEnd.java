package turbofix.internal.model.receiver;

import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.WindowedChannel;

/** Fills the inlets of {@link WnraWiring}. Nothing is sent before a frame or after it. */
final class WnraFrontEnd implements FrontEnd {
  private final WnraMedium medium;
  private final WindowedChannel channel;
  private final double rate;
  private final LinearFrame truth;
  private final FilterFeed feed;

  /** The frame's complex symbols, with silence on either side. */
  private final double[] stream;

  WnraFrontEnd(WnraMedium medium, Design design, boolean bitTrue) {
    this.medium = medium;
    channel = medium.channel();
    rate = design.rate();
    int sent = design.netlist().sent().length;
    truth = LinearFrame.of(channel, sent / channel.width());
    feed = new FilterFeed(design, bitTrue);
    stream = new double[2 * (sent + 2 * channel.lead())];
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    for (int i = 0; i < bits.length; i++) {
      stream[2 * (channel.lead() + i)] = 1 - 2 * bits[i];
    }
    int window = 2 * channel.symbols();
    for (int step = 0; step < truth.vectors(); step++) {
      System.arraycopy(stream, 2 * step * channel.width(), truth.symbols(), step * window, window);
    }
    truth.send(channel, point, frame, medium.noiseDensity(point.ebn0Db(), rate));
    feed.fill(point.ebn0Db(), truth.matrices(), truth.received(), inlets);
    if (medium.isTold()) {
      double[] told = inlets[inlets.length - 1];
      System.arraycopy(stream, 2 * channel.lead(), told, 0, told.length);
    }
  }
}
