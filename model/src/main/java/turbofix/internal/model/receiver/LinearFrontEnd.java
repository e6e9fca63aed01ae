package turbofix.internal.model.receiver;

import java.util.Objects;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.MatchedFilter;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.modulation.Modulator;
import turbofix.internal.model.netlist.Detect;

/** Fills the inlets of {@link LinearWiring}: u, P, and what a baseline is told besides. */
final class LinearFrontEnd implements FrontEnd {
  private final LinearMedium medium;
  private final LinearChannel channel;
  private final Design design;
  private final boolean bitTrue;
  private final double ceiling;
  private final Modulator modulator;
  private final LinearFrame truth;
  private final MatchedFilter filter;

  LinearFrontEnd(LinearMedium medium, Design design, boolean bitTrue) {
    this.medium = medium;
    this.design = design;
    this.bitTrue = bitTrue;
    channel = medium.channel();
    DetectorSpec spec =
        ((Detector) Objects.requireNonNull(design.blocks().get(Detect.BLOCK))).spec();
    ceiling = bitTrue ? spec.largestDiagonal() : Double.POSITIVE_INFINITY;
    int vectors = design.netlist().sent().length / channel.symbols() / medium.modulation().bits();
    modulator = new Modulator(medium.modulation());
    truth = LinearFrame.of(channel, vectors);
    filter = new MatchedFilter(channel, vectors);
  }

  @Override
  public void receive(OperatingPoint point, long frame, int[] bits, double[][] inlets) {
    double noise = medium.noiseDensity(point.ebn0Db(), design.rate());
    modulator.modulate(bits, truth.symbols());
    truth.send(channel, point, frame, noise);

    // The receiver believes in the true gains. A bit-true one has its own idea of the noise.
    QuantizerSpec quantizer = design.quantizer();
    double believed =
        bitTrue ? medium.noiseDensity(quantizer.believedDb(point.ebn0Db()), design.rate()) : noise;
    filter.filter(truth.matrices(), truth.received(), believed, ceiling, inlets[0], inlets[1]);
    if (bitTrue) {
      for (int i = 0; i < inlets[0].length; i++) {
        inlets[0][i] *= quantizer.gain();
      }
    }

    if (medium.receiver().isTold()) {
      System.arraycopy(truth.symbols(), 0, inlets[2], 0, inlets[2].length);
    } else if (medium.receiver().averagesCoupling()) {
      inlets[2][0] = channel.meanCoupling() / (noise * noise);
    }
  }
}
