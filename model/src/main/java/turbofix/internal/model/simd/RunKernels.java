package turbofix.internal.model.simd;

import org.jspecify.annotations.Nullable;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.modulation.PointSpec;
import turbofix.internal.model.netlist.Cancel;
import turbofix.internal.model.netlist.CombinePaths;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.Decorrelate;
import turbofix.internal.model.netlist.Demap;
import turbofix.internal.model.netlist.EstimateSymbols;
import turbofix.internal.model.netlist.MapSymbols;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.WeighSymbols;

/** The batched form of each {@link PlainRun} that has one. It works on every lane of a memory. */
record RunKernels(SoftMemory memory, int vectorBits) {
  /** The detector's rows grow with the cube of its symbols, and take about 30 MB at this many. */
  private static final int MOST_SYMBOLS = 64;

  @Nullable Runnable fixed(PlainRun run) {
    Cancel cancel = cancellation(run);
    if (cancel != null) {
      return new SimdDetector(
              cancel, new FixedDetectorArithmetic(cancel.spec()), memory, vectorBits)
          ::detect;
    }
    if (run instanceof MapSymbols map) {
      return mapping(new FixedMappingArithmetic(map.spec())).map(map);
    }
    if (run instanceof EstimateSymbols estimate) {
      return mapping(new FixedMappingArithmetic(estimate.spec())).estimate(estimate);
    }
    if (run instanceof Demap demap) {
      return mapping(new FixedMappingArithmetic(demap.spec())).demap(demap);
    }
    if (run instanceof CombinePaths combine) {
      return new SimdRake(combine, memory, LaneType.INT, vectorBits).fixed();
    }
    if (run instanceof DecodeSymbols decode) {
      return SimdWnraDecoder.fixed(decode, memory, vectorBits);
    }
    if (run instanceof WeighSymbols weigh) {
      return SimdLikelihoods.fixed(weigh, memory, vectorBits);
    }
    return null;
  }

  @Nullable Runnable floating(PlainRun run) {
    Cancel cancel = cancellation(run);
    if (cancel != null) {
      return new SimdDetector(cancel, new FloatDetectorArithmetic(), memory, vectorBits)::detect;
    }
    if (run instanceof MapSymbols map) {
      return floatMapping(map.spec().points()).map(map);
    }
    if (run instanceof EstimateSymbols estimate) {
      return floatMapping(estimate.spec().points()).estimate(estimate);
    }
    if (run instanceof Demap demap) {
      return floatMapping(demap.spec().points()).demap(demap);
    }
    if (run instanceof CombinePaths combine) {
      return new SimdRake(combine, memory, LaneType.DOUBLE, vectorBits).floating();
    }
    if (run instanceof DecodeSymbols decode) {
      return SimdWnraDecoder.floating(decode, memory, vectorBits);
    }
    if (run instanceof WeighSymbols weigh) {
      return SimdLikelihoods.floating(weigh, memory, vectorBits);
    }
    return null;
  }

  private static @Nullable Cancel cancellation(PlainRun run) {
    PlainRun inner = run instanceof Decorrelate second ? second.zeroForcing() : run;
    return inner instanceof Cancel cancel && cancel.spec().users() <= MOST_SYMBOLS ? cancel : null;
  }

  private SimdMapping floatMapping(PointSpec points) {
    return mapping(new FloatMappingArithmetic(points.modulation()));
  }

  private SimdMapping mapping(MappingArithmetic arithmetic) {
    return new SimdMapping(arithmetic.modulation(), arithmetic, memory, vectorBits);
  }
}
