package turbofix.internal.model.receiver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.MatchedFilter;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.netlist.Detect;

/** Fills the inlets of {@link WnraWiring}. Nothing is sent before a frame or after it. */
final class WnraFrontEnd implements FrontEnd {
  private final WnraMedium medium;
  private final WindowedChannel channel;
  private final double rate;
  private final @Nullable QuantizerSpec quantizer;
  private final double ceiling;
  private final LinearFrame truth;
  private final MatchedFilter filter;

  /** The frame's complex symbols, with silence on either side. */
  private final double[] stream;

  WnraFrontEnd(WnraMedium medium, Design design, boolean bitTrue) {
    this.medium = medium;
    channel = medium.channel();
    rate = design.rate();
    quantizer = bitTrue ? design.quantizer() : null;
    DetectorSpec spec =
        ((Detector) Objects.requireNonNull(design.blocks().get(Detect.BLOCK))).spec();
    ceiling = bitTrue ? spec.largestDiagonal() : Double.POSITIVE_INFINITY;
    int sent = design.netlist().sent().length;
    truth = LinearFrame.of(channel, sent / channel.width());
    filter = new MatchedFilter(channel, truth.vectors());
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
    double believedDb = quantizer == null ? point.ebn0Db() : quantizer.believedDb(point.ebn0Db());
    double[] u = inlets[0];
    filter.filter(
        truth.matrices(),
        truth.received(),
        medium.noiseDensity(believedDb, rate),
        ceiling,
        u,
        inlets[1]);
    double gain = quantizer == null ? 1 : quantizer.gain();
    for (int i = 0; i < u.length; i++) {
      u[i] *= gain;
    }
    if (medium.isTold()) {
      System.arraycopy(stream, 2 * channel.lead(), inlets[2], 0, inlets[2].length);
    }
  }
}
