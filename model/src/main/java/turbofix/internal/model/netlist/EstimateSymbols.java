package turbofix.internal.model.netlist;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.FixedDemapper;
import turbofix.internal.model.modulation.FloatDemapper;

/** A run of the demapper for its Bayesian estimate. */
public record EstimateSymbols(DemapperSpec spec, Observed observed, Port soft, Port variance)
    implements PlainRun {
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
    return new TreeMap<>(Map.of("soft", soft, "variance", variance));
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    FixedDemapper demapper = new FixedDemapper(spec, probe);
    return () ->
        demapper.estimate(
            arrayOf.apply(observed.statistic()),
            arrayOf.apply(observed.precision()),
            arrayOf.apply(observed.prior()),
            arrayOf.apply(soft),
            arrayOf.apply(variance));
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    FloatDemapper demapper = new FloatDemapper(spec.points().modulation());
    return () ->
        demapper.estimate(
            spec.spread(),
            arrayOf.apply(observed.statistic()),
            arrayOf.apply(observed.precision()),
            arrayOf.apply(observed.prior()),
            arrayOf.apply(soft),
            arrayOf.apply(variance));
  }
}
