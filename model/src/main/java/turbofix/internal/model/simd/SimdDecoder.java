package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.Segment;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.netlist.Decode;

/**
 * One of a design's decoder blocks on vectors, for all its users. A window whose forward metrics
 * would outgrow the cache is cut into blocks: only each block's first metrics are kept, and the
 * rest are computed again when they are needed.
 */
final class SimdDecoder {
  private static final int BLOCK_BYTES = 256 << 10;
  private static final int SHORTEST_BLOCK = 32;

  /** The kernels of one activation. */
  private record Passes(Kernel gather, Kernel forward, Kernel training, Kernel backward) {}

  private final DecoderSpec spec;
  private final TrellisArithmetic arithmetic;
  private final Windows windows;
  private final SoftMemory memory;
  private final int lanes;

  /** Elements in one set of state metrics. */
  private final int set;

  private final int blockSteps;

  /** Whether parts are needed twice, or take too long to make within the forward recursion. */
  private final boolean gathersFirst;

  private final Recursion alpha;
  private final Recursion beta;
  private final LaneArray keptParts;
  private final LaneArray stored;
  private final LaneArray checkpoints;
  private final Map<Integer, LaneArray> boundariesByUser = new HashMap<>();
  private final IdentityHashMap<Decode, Passes> passes = new IdentityHashMap<>();

  SimdDecoder(
      DecoderSpec spec,
      TrellisArithmetic arithmetic,
      Windows windows,
      SoftMemory memory,
      int vectorBits) {
    this.spec = spec;
    this.arithmetic = arithmetic;
    this.windows = windows;
    this.memory = memory;
    LaneType type = arithmetic.type();
    int states = spec.code().states();
    lanes = vectorBits / type.bits();
    set = states * lanes;
    blockSteps =
        Math.min(
            windows.length(),
            Math.max(SHORTEST_BLOCK, BLOCK_BYTES / (set * type.bits() / Byte.SIZE)));
    alpha = new Recursion(arithmetic, states, lanes, 1);
    beta = new Recursion(arithmetic, states, lanes, -1);
    keptParts =
        LaneArray.of(type, windows.length() * TrellisKernels.partCount(spec.code()) * lanes);
    stored = LaneArray.of(type, blockSteps * set);
    gathersFirst = blockSteps < windows.length() || type == LaneType.DOUBLE;
    checkpoints = LaneArray.of(type, ((windows.length() - 1) / blockSteps + 2) * set);
  }

  /** Throws {@link LaneOverflow} unless this arithmetic is provably exact for a run. */
  static void prove(Decode run, TrellisArithmetic arithmetic, SoftMemory memory, int lanes) {
    LaneArray state = Loop.newState(arithmetic.type(), run.spec().code().states(), lanes);
    new TrellisKernels(run, arithmetic, memory, state, lanes, 1).forward(state, state, false);
    new TrellisKernels(run, arithmetic, memory, state, lanes, -1).backward(state, state);
  }

  private TrellisKernels kernels(Decode run, int direction) {
    return new TrellisKernels(run, arithmetic, memory, keptParts, lanes, direction);
  }

  private Passes compile(Decode run) {
    return new Passes(
        kernels(run, 1).gather().compileIndependent(),
        kernels(run, 1).forward(alpha.metrics, stored, gathersFirst).compile(),
        kernels(run, -1).training(beta.metrics).compile(),
        kernels(run, -1).backward(beta.metrics, stored).compileIndependent());
  }

  /** Forgets the window boundaries of the last batch. */
  void reset() {
    boundariesByUser.values().forEach(it -> it.fill(0, it.length(), arithmetic.likely()));
  }

  void decode(Decode run) {
    Passes kernels = passes.computeIfAbsent(run, this::compile);
    int perGroup = windows.keptSets() * set;
    LaneArray boundaries =
        boundariesByUser.computeIfAbsent(
            run.user(),
            user -> LaneArray.of(arithmetic.type(), perGroup * (memory.frames() / lanes)));
    for (int lane = 0; lane < memory.frames(); lane += lanes) {
      int base = lane / lanes * perGroup;
      alpha.start(true);
      int cut = base + windows.kept() * set;
      for (Segment segment : windows.segments()) {
        if (segment.start() > 0) {
          // Swaps alpha with the last iteration's; checkpoints are free between windows.
          alpha.save(checkpoints, 0);
          alpha.restore(boundaries, cut);
          checkpoints.copy(0, boundaries, cut, set);
          cut += set;
        }
        decodeSegment(kernels, segment, boundaries, base, lane);
      }
    }
  }

  private void decodeSegment(
      Passes kernels, Segment segment, LaneArray boundaries, int base, int lane) {
    int boundary = base + segment.firstWindow() * set;
    for (int start = segment.start(); start < segment.end(); start += windows.length()) {
      int end = Math.min(start + windows.length(), segment.end());
      int trainingEnd = Math.min(end + windows.training(), segment.end());
      if (windows.keepsBoundaries() && end < segment.end()) {
        beta.restore(boundaries, boundary + set);
      } else if (trainingEnd == segment.end() && trainingEnd < windows.steps()) {
        beta.restore(boundaries, base + segment.endWindow() * set);
      } else {
        beta.start(trainingEnd == windows.steps() && spec.code().terminated());
      }
      beta.run(kernels.training(), end, trainingEnd, lane, start);
      decodeWindow(kernels, start, end, lane);
      if (windows.kept() > 0) {
        beta.save(boundaries, boundary);
      }
      boundary += set;
    }
  }

  private void decodeWindow(Passes kernels, int start, int end, int lane) {
    if (gathersFirst) {
      kernels.gather().run(end - start, start, 0, lane, 0);
    }
    int last = (end - start - 1) / blockSteps;
    for (int block = 0; block <= last; block++) {
      if (block < last) {
        alpha.save(checkpoints, block * set);
      }
      int from = start + block * blockSteps;
      alpha.run(kernels.forward(), from, Math.min(from + blockSteps, end), lane, start);
    }
    beta.run(kernels.backward(), start + last * blockSteps, end, lane, start);
    if (last > 0) {
      alpha.save(checkpoints, last * set);
      for (int block = last - 1; block >= 0; block--) {
        int from = start + block * blockSteps;
        alpha.restore(checkpoints, block * set);
        alpha.run(kernels.forward(), from, from + blockSteps, lane, start);
        beta.run(kernels.backward(), from, from + blockSteps, lane, start);
      }
      alpha.restore(checkpoints, last * set);
    }
  }
}
