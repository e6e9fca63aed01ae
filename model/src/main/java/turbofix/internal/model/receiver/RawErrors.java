package turbofix.internal.model.receiver;

import java.util.List;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.theory.Prediction;

/**
 * Measures the errors of a detector's own decisions, which is what its theory speaks of.
 *
 * @param llrs of the sent bits, in their order
 */
public record RawErrors(Port llrs) implements Gauge {
  public static final String NAME = "raw_ber";

  /** The quantity that these errors are in a design's results. With no code they need no gauge. */
  public static String quantity(Design design) {
    return design.isUncoded() ? Prediction.BER : NAME;
  }

  @Override
  public List<Measure> measures() {
    return List.of(Measure.mean(NAME, "wrong signs among the LLRs that the decoders get", ""));
  }

  @Override
  public Reader watch(Frame frame) {
    int[] bits = frame.bits();
    return values -> {
      double[] soft = frame.values(llrs);
      int counted = 0;
      int wrong = 0;
      for (int i = 0; i < bits.length; i++) {
        if (llrs.addresses()[i] != Port.DISCARD) {
          counted++;
          wrong += bits[i] ^ (soft[i] < 0 ? 1 : 0);
        }
      }
      values[0] = (double) wrong / counted;
    };
  }
}
