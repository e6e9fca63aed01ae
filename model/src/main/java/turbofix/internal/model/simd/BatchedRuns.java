package turbofix.internal.model.simd;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.engine.PlainRuns;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.PlainRun;

/** Makes a netlist's {@link PlainRun}s for a batch: by kernels where it can, else lane by lane. */
final class BatchedRuns {
  private final List<Activation> activations;
  private final IdentityHashMap<PlainRun, Runnable> kernels = new IdentityHashMap<>();
  private final PlainRuns<?> plain;

  /**
   * Builds the kernels.
   *
   * @param kernelOf gives a run's work for all lanes, or null if it has no such form. It throws
   *     {@link LaneOverflow} if that would not be provably exact.
   */
  BatchedRuns(
      Netlist netlist, Function<PlainRun, @Nullable Runnable> kernelOf, PlainRuns<?> plain) {
    this.plain = plain;
    activations = netlist.activations();
    for (Activation activation : activations) {
      if (activation instanceof PlainRun run) {
        Runnable kernel = LaneOverflow.orNull(() -> kernelOf.apply(run));
        if (kernel != null) {
          kernels.put(run, kernel);
        }
      }
    }
  }

  void run(PlainRun run, int loadedLanes) {
    Runnable kernel = kernels.get(run);
    if (kernel == null) {
      plain.run(run, loadedLanes);
    } else {
      kernel.run();
    }
  }

  /** Says how each block is run. */
  List<String> describe() {
    return activations.stream()
        .filter(PlainRun.class::isInstance)
        .map(run -> (kernels.containsKey(run) ? "batched " : "plain ") + run.block())
        .distinct()
        .toList();
  }
}
