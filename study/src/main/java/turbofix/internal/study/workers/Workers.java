package turbofix.internal.study.workers;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.RangeSum;

/**
 * Whatever simulates ranges of one design's frames: this machine's threads, or a cluster. The
 * design's text and a {@link FrameRange} are all that a task needs.
 */
public interface Workers {
  /** How many ranges can run at once. */
  int parallelism();

  /** A range whose length is a multiple of this wastes no work. */
  int batchSize(Model model);

  /** Starts a range. Its results come in frame order; cancelling it frees its worker. */
  Future<List<FrameResult>> submit(FrameRange range);

  /** The same, for the range's counts alone. Distant workers add them up where they run. */
  default Future<RangeSum> sum(FrameRange range, Design design) {
    Future<List<FrameResult>> frames = submit(range);
    return new Deferred<>(
        () -> new RangeSum(design).add(ThreadPool.await(frames)), () -> frames.cancel(true));
  }

  /** Empty for this machine's threads. Workers that have a pace are given long ranges to sum. */
  default Optional<Pace> pace() {
    return Optional.empty();
  }

  /**
   * What sizes a distant task.
   *
   * @param frameSeconds what a frame last took, or infinite before the first
   */
  record Pace(double frameSeconds, int mostFrames) {}
}
