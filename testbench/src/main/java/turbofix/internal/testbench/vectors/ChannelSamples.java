package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import turbofix.internal.model.engine.InputQuantizer;
import turbofix.internal.model.receiver.Design;

/** Turns the matched-filter outputs of a real channel into what the receiver takes. */
public record ChannelSamples(Design design, double ebn0Db) {
  /** The simulator's samples have single precision, so these get it too. */
  public int[] stored(InputQuantizer quantizer, double[] samples) {
    float[] singles = new float[samples.length];
    for (int i = 0; i < samples.length; i++) {
      singles[i] = (float) samples[i];
    }
    return quantizer.input(singles, design.fixedBelief(ebn0Db));
  }

  /** P as the receiver believes it to be; nothing without a detector. */
  public int[] matrix() {
    return design
        .netlist()
        .detection()
        .map(it -> it.spec().quantizeMatrix(design.fixedBelief(ebn0Db)))
        .orElse(new int[0]);
  }

  /** The float model's input. Its detector scales for itself. */
  public double[] reals(double[] samples) {
    if (design.netlist().detection().isPresent()) {
      return samples;
    }
    double gain = 2 * design.trueChannel(ebn0Db).observationGain(0);
    boolean hard = design.link().scheme().hardInput();
    return Arrays.stream(samples).map(it -> hard ? (it < 0 ? -1 : 1) : gain * it).toArray();
  }
}
