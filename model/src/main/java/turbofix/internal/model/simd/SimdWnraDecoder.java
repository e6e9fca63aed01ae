package turbofix.internal.model.simd;

import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.netlist.DecodeSymbols;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.simd.WnraKernels.Row;

/** One iteration of a WNRA decoder, on every frame of a batch. */
final class SimdWnraDecoder implements Runnable {
  private final int frames;
  private final int rowLanes;
  private final int portLanes;
  private final int steps;
  private final int dataSymbols;
  private final WnraKernels kernels;
  private final Kernel inputs;
  private final Kernel checks;
  private final Kernel firstNode;
  private final Kernel lastNode;
  private final Kernel posteriors;
  private final Kernel repeats;
  private final Kernel extrinsics;

  private SimdWnraDecoder(
      DecodeSymbols run,
      WnraArithmetic arithmetic,
      LaneType rowType,
      SoftMemory memory,
      int vectorBits) {
    frames = memory.frames();
    rowLanes = Math.min(frames, vectorBits / rowType.bits());
    portLanes = vectorBits / arithmetic.type().bits();
    steps = run.code().steps();
    dataSymbols = run.code().dataSymbols();
    LaneArray rows = LaneArray.of(rowType, Math.toIntExact(keptValues(run) * rowLanes));
    kernels = new WnraKernels(run, arithmetic, memory, rows, rowLanes, portLanes);
    // Every step upward, and then every step downward.
    checks =
        kernels.checks(
            IntStream.range(0, 2 * steps).map(at -> Math.min(at, 2 * steps - 1 - at)).toArray());
    firstNode = kernels.firstNode();
    lastNode = kernels.lastNode();
    inputs = kernels.inputs();
    posteriors = kernels.posteriors();
    repeats = kernels.repeats();
    extrinsics = kernels.extrinsics();
  }

  /** Messages take 16-bit lanes where that is provably exact. */
  static SimdWnraDecoder fixed(DecodeSymbols run, SoftMemory memory, int vectorBits) {
    WnraArithmetic arithmetic = new FixedWnraArithmetic(run.spec());
    try {
      return new SimdWnraDecoder(run, arithmetic, LaneType.SHORT, memory, vectorBits);
    } catch (LaneOverflow tooNarrow) {
      return new SimdWnraDecoder(run, arithmetic, LaneType.INT, memory, vectorBits);
    }
  }

  static SimdWnraDecoder floating(DecodeSymbols run, SoftMemory memory, int vectorBits) {
    WnraArithmetic arithmetic = new FloatWnraArithmetic(run.spec().settings().qFactor());
    return new SimdWnraDecoder(run, arithmetic, LaneType.DOUBLE, memory, vectorBits);
  }

  /** How many values a netlist's WNRA decoders keep for each frame, beside its memory. */
  static long keptValues(Netlist netlist) {
    return netlist.activations().stream()
        .mapToLong(it -> it instanceof DecodeSymbols run ? keptValues(run) : 0)
        .sum();
  }

  private static long keptValues(DecodeSymbols run) {
    return (long) Row.values().length * run.llr().addresses().length;
  }

  @Override
  public void run() {
    for (int first = 0; first < frames; first += rowLanes) {
      atPorts(inputs, steps, first);
      runAccumulator();
      // Downward, so that each past message is read before a check's result overwrites it.
      int future = kernels.start(Row.FUTURE);
      int check = kernels.start(WnraKernels.CHECK);
      checks.run(steps - 1, kernels.start(Row.PAST) - 1, future, check, steps);
      firstNode.run(1, 0, future, check);
      atPorts(posteriors, dataSymbols, first);
      atPorts(repeats, steps, first);
      runAccumulator();
      atPorts(extrinsics, steps, first);
    }
  }

  private void runAccumulator() {
    int repeat = kernels.start(Row.REPEAT);
    int backward = kernels.start(Row.BACKWARD);
    int forward = kernels.start(Row.FORWARD);
    lastNode.run(1, 0, 0, backward);
    checks.run(steps - 1, kernels.start(Row.FUTURE) + 1, repeat + 1, backward, steps + 1);
    firstNode.run(1, 0, repeat, forward);
    checks.run(steps - 1, kernels.start(Row.PAST) - 1, repeat, forward, 1);
  }

  private void atPorts(Kernel kernel, int count, int firstLane) {
    for (int lane = 0; lane < rowLanes; lane += portLanes) {
      kernel.run(count, firstLane + lane, lane, 0);
    }
  }
}
