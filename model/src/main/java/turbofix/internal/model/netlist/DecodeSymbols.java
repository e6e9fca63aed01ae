package turbofix.internal.model.netlist;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.wnra.FixedWnraDecoder;
import turbofix.internal.model.wnra.FloatWnraDecoder;
import turbofix.internal.model.wnra.WnraCode;
import turbofix.internal.model.wnra.WnraSpec;

/**
 * One iteration of a WNRA decoder.
 *
 * @param instance the codeword, among those of all users and levels
 * @param inner the order in which its symbols are sent; the ports have the accumulator's
 * @param repeats the messages that it keeps from one iteration to the next
 */
public record DecodeSymbols(
    int user,
    int instance,
    WnraSpec spec,
    WnraCode code,
    Permutation inner,
    Port llr,
    Port repeats,
    Port extrinsic,
    Port posterior)
    implements PlainRun {

  @Override
  public String block() {
    return WnraSpec.BLOCK;
  }

  @Override
  public int symbolBits() {
    return code.field().bits();
  }

  @Override
  public Map<String, Port> inputs() {
    return new TreeMap<>(Map.of("llr", llr, "repeat", repeats));
  }

  @Override
  public Map<String, Port> outputs() {
    return new TreeMap<>(Map.of("repeat", repeats, "extrinsic", extrinsic, "posterior", posterior));
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    FixedWnraDecoder decoder = new FixedWnraDecoder(spec, code, probe);
    return () ->
        decoder.decode(
            arrayOf.apply(llr),
            arrayOf.apply(repeats),
            arrayOf.apply(extrinsic),
            arrayOf.apply(posterior));
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    FloatWnraDecoder decoder = new FloatWnraDecoder(code, spec.settings().qFactor());
    return () ->
        decoder.decode(
            arrayOf.apply(llr),
            arrayOf.apply(repeats),
            arrayOf.apply(extrinsic),
            arrayOf.apply(posterior));
  }
}
