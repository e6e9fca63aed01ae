package turbofix.internal.model.netlist;

import java.util.Map;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.FixedDemapper;
import turbofix.internal.model.modulation.FloatDemapper;

/** A run of the demapper for its extrinsic LLRs. */
public record Demap(DemapperSpec spec, Observed observed, Port extrinsic) implements PlainRun {
  @Override
  public String block() {
    return DemapperSpec.BLOCK;
  }

  @Override
  public Map<String, Port> inputs() {
    return observed.byName();
  }

  @Override
  public Map<String, Port> outputs() {
    return Map.of("extrinsic", extrinsic);
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    FixedDemapper demapper = new FixedDemapper(spec, probe);
    return () ->
        demapper.demap(
            arrayOf.apply(observed.statistic()),
            arrayOf.apply(observed.precision()),
            arrayOf.apply(observed.prior()),
            arrayOf.apply(extrinsic));
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    FloatDemapper demapper = new FloatDemapper(spec.points().modulation());
    return () ->
        demapper.demap(
            arrayOf.apply(observed.statistic()),
            arrayOf.apply(observed.precision()),
            arrayOf.apply(observed.prior()),
            arrayOf.apply(extrinsic));
  }
}
