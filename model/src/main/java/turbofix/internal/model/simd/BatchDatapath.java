package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.PlainRuns;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.receiver.Design;

/** A datapath on vectors. It makes each {@link PlainRun} by its kernels, or else lane by lane. */
abstract class BatchDatapath implements Datapath {
  final Design design;
  final SoftMemory memory;
  final Map<String, SimdDecoder> decoders = new HashMap<>();
  private final IdentityHashMap<PlainRun, Runnable> kernels = new IdentityHashMap<>();
  private final IdentityHashMap<int[], Signs> signs = new IdentityHashMap<>();
  private final IdentityHashMap<int[], ErrorCounter> counters = new IdentityHashMap<>();
  private final int vectorBits;
  private final Set<String> ways = new LinkedHashSet<>();
  FrameBatch frames;

  /**
   * Builds the kernels.
   *
   * @param kernelOf gives a run's work for all lanes, or null if it has no such form. It throws
   *     {@link LaneOverflow} if that would not be provably exact.
   */
  BatchDatapath(
      Design design,
      SoftMemory memory,
      int vectorBits,
      Function<PlainRun, @Nullable Runnable> kernelOf,
      PlainRuns<?> plain) {
    this.design = design;
    this.memory = memory;
    this.vectorBits = vectorBits;
    frames = new FrameBatch(design);
    for (Activation activation : design.netlist().activations()) {
      if (activation instanceof PlainRun run) {
        Runnable kernel = LaneOverflow.orNull(() -> kernelOf.apply(run));
        kernels.put(run, kernel == null ? () -> plain.run(run, frames.count()) : kernel);
        ways.add((kernel == null ? "plain " : "batched ") + run.block());
      }
    }
  }

  /** Says which lanes each part runs on. */
  abstract String describe();

  /** Fills the inlets of a cleared memory. */
  abstract void receive();

  /** Says how each block's plain runs are made. */
  final Set<String> ways() {
    return ways;
  }

  @Override
  public final int lanes() {
    return memory.frames();
  }

  @Override
  public final void load(FrameBatch batch) {
    frames = batch;
    memory.clear();
    receive();
  }

  @Override
  public final void run(PlainRun run) {
    Objects.requireNonNull(kernels.get(run), run.block()).run();
  }

  @Override
  public final void decide(int[] addresses, long[] decisions) {
    signs
        .computeIfAbsent(addresses, it -> new Signs(memory.placeOf(it), lanes(), vectorBits))
        .into(decisions);
  }

  @Override
  public final int[] errors(int[] addresses, long[] sent, int from, int to) {
    return counters
        .computeIfAbsent(addresses, it -> new ErrorCounter(memory.placeOf(it), vectorBits))
        .count(sent, from, to);
  }
}
