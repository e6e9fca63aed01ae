package turbofix.internal.model.netlist;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.decoder.FixedViterbi;
import turbofix.internal.model.decoder.FloatViterbi;
import turbofix.internal.model.decoder.ViterbiSpec;

/** A run of a Viterbi decoder. */
public record Trace(String block, int user, ViterbiSpec spec, Port llr, Port decision)
    implements PlainRun {
  @Override
  public Map<String, Port> inputs() {
    return Map.of("llr", llr);
  }

  @Override
  public Map<String, Port> outputs() {
    return Map.of("decision", decision);
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    FixedViterbi decoder = new FixedViterbi(spec, probe);
    return () -> decoder.decode(arrayOf.apply(llr), arrayOf.apply(decision));
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    FloatViterbi decoder = new FloatViterbi(spec);
    int[] signs = new int[spec.steps()];
    return () -> {
      decoder.decode(arrayOf.apply(llr), signs);
      Arrays.setAll(arrayOf.apply(decision), step -> signs[step]);
    };
  }
}
