package turbofix.internal.study.workers;

import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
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
  /**
   * How work is best handed to them just now.
   *
   * @param parallelism how many ranges can run at once
   * @param batchSize a range whose length is a multiple of this wastes no work
   * @param pace null for this machine's threads; workers that have one are given long ranges to sum
   */
  record Capacity(int parallelism, int batchSize, @Nullable Pace pace) {}

  Capacity capacity(Model model);

  /** Starts a range. Its results come in frame order; cancelling it frees its worker. */
  Future<List<FrameResult>> submit(FrameRange range);

  /** The same, for the range's counts alone. Distant workers add them up where they run. */
  default Future<RangeSum> sum(FrameRange range, Design design) {
    Future<List<FrameResult>> frames = submit(range);
    return new Deferred<>(
        () -> new RangeSum(design).add(ThreadPool.await(frames)), () -> frames.cancel(true));
  }

  /**
   * What sizes a distant task.
   *
   * @param frameSeconds what a frame last took, or infinite before the first
   */
  record Pace(double frameSeconds, int mostFrames) {}

  /** One curve's workers. */
  record Source(Workers workers, Model model) {
    public Capacity capacity() {
      return workers.capacity(model);
    }
  }
}
