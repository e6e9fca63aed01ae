package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Trace;
import turbofix.internal.model.step.Graph;

/** The batched form of each {@link PlainRun} that has one. It works on every lane of a memory. */
record RunKernels(SoftMemory memory, int vectorBits) {
  @Nullable Runnable fixed(PlainRun run) {
    if (run instanceof DecodeSymbols decode) {
      return SimdWnraDecoder.fixed(decode, memory, vectorBits);
    }
    if (run instanceof Trace trace) {
      return new SimdViterbi(trace, memory, vectorBits);
    }
    return run instanceof StepRun steps ? kernels(steps.step().graph(), run, Map.of()) : null;
  }

  @Nullable Runnable floating(PlainRun run) {
    if (run instanceof DecodeSymbols decode) {
      return SimdWnraDecoder.floating(decode, memory, vectorBits);
    }
    if (run instanceof Trace trace) {
      return new SimdViterbi(trace, memory, vectorBits);
    }
    return run instanceof StepRun steps ? kernels(steps.step().floatGraph(), run, Map.of()) : null;
  }

  /** The {@code shared} inputs have no port, and are the same for every frame. */
  Runnable kernels(Graph graph, Activation run, Map<String, LaneArray> shared) {
    Map<String, Port> ports = new HashMap<>(run.inputs());
    ports.putAll(run.outputs());
    return new StepKernels(graph, ports, shared, memory, vectorBits);
  }
}
