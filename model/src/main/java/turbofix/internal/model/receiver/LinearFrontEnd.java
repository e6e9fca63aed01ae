package turbofix.internal.model.receiver;

import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Modulator;

/** Sends symbols through a linear channel, with silence before and after each frame. */
public final class LinearFrontEnd implements FrontEnd {
  /** What a receiver knows of a frame's channel. */
  public interface Knowledge {
    /** Fills any inlets past the filter's, and returns the matrices that the filter matches. */
    double[][] of(OperatingPoint point, long frame, LinearFrame truth, double[][] inlets);
  }

  private final LinearChannel channel;
  private final Modulation modulation;
  private final boolean told;
  private final Knowledge knowledge;
  private final Modulator modulator;
  private final FilterFeed feed;
  private final LinearFrame truth;
  private final double[] sent;
  private final double[] padded;

  /** If the receiver is {@code told} the sent symbols, they go to its last inlet. */
  LinearFrontEnd(
      Design design,
      boolean bitTrue,
      LinearChannel channel,
      Modulation modulation,
      boolean told,
      Knowledge knowledge) {
    this.channel = channel;
    this.modulation = modulation;
    this.told = told;
    this.knowledge = knowledge;
    modulator = new Modulator(modulation);
    feed = new FilterFeed(design, bitTrue);
    int symbols = design.netlist().sent().length / modulation.bits();
    truth = LinearFrame.of(channel, symbols / channel.width());
    sent = new double[2 * symbols];
    padded = new double[2 * (symbols + 2 * channel.lead())];
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    modulator.modulate(bits, sent);
    System.arraycopy(sent, 0, padded, 2 * channel.lead(), sent.length);
    int window = 2 * channel.symbols();
    for (int step = 0; step < truth.vectors(); step++) {
      System.arraycopy(padded, 2 * step * channel.width(), truth.symbols(), step * window, window);
    }
    truth.send(channel, point, frame, feed.noise(point));
    feed.fill(point.ebn0Db(), knowledge.of(point, frame, truth, inlets), truth.received(), inlets);
    if (told) {
      double[] last = inlets[inlets.length - 1];
      System.arraycopy(sent, 0, last, 0, last.length);
    }
  }

  public LinearChannel channel() {
    return channel;
  }

  public Modulation modulation() {
    return modulation;
  }

  public boolean isTold() {
    return told;
  }

  public Knowledge knowledge() {
    return knowledge;
  }
}
