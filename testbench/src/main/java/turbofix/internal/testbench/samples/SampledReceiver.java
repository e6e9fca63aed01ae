package turbofix.internal.testbench.samples;

import java.util.LinkedHashMap;
import java.util.Map;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.InputQuantizer;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.vectors.BlockOutputs;
import turbofix.internal.testbench.vectors.ChannelSamples;
import turbofix.internal.testbench.vectors.WholeReceiver;

/** A frame of matched-filter outputs that a program gives to the receiver of a real channel. */
public final class SampledReceiver {
  private final Design design;
  private final ChannelSamples channel;
  private final double[] samples;

  public SampledReceiver(Design design, double[] samples, OperatingPoint point) {
    if (design.netlist().takesSymbols()) {
      throw new InputException(
          "this receiver takes u and P already divided by N0; quantize them by the formats of its ports");
    }
    int length = design.netlist().input().addresses().length;
    if (samples.length != length) {
      throw new InputException("a frame has %s samples, not %s".formatted(length, samples.length));
    }
    this.design = design;
    this.samples = samples.clone();
    channel = new ChannelSamples(design, point.ebn0Db());
    for (int i = 0; i < length; i++) {
      if (!(Math.abs(this.samples[i]) <= SampleFile.LARGEST)) {
        throw new InputException("sample %s is %s, which is out of range".formatted(i, samples[i]));
      }
    }
  }

  /** The bit-true receiver's inputs. */
  public BlockInputs quantized() {
    if (!design.hasFixedModel()) {
      throw new InputException(design.floatParts());
    }
    Map<String, int[]> values = new LinkedHashMap<>();
    values.put("input", channel.stored(new InputQuantizer(design, Probe.OFF), samples));
    design.netlist().detection().ifPresent(it -> values.put("matrix", channel.matrix()));
    return new BlockInputs(values, 0, Map.of());
  }

  public BlockOutputs<double[]> runFloat() {
    WholeReceiver.requireNoGenie(design);
    return new WholeReceiver(design)
        .runFloat(Map.of("input", channel.reals(samples)), channel.ebn0Db());
  }
}
