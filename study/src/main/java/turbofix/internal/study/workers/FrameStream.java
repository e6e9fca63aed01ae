package turbofix.internal.study.workers;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;

/** One model's results at one point, in frame order, while the workers run a bounded way ahead. */
public final class FrameStream implements AutoCloseable {
  /** A task this long takes milliseconds on the fastest engine, so its hand-over costs nothing. */
  private static final int TASK_BITS = 1 << 19;

  private static final int MAX_TASK_FRAMES = 4096;
  private static final int TASKS_PER_WORKER = 2;

  /** Tasks start small and grow, so that a point that stops early has run few spare frames. */
  private static final int RAMP = 8;

  private final Workers.Source source;
  private final Span span;
  private final int window;
  private final int batchSize;
  private final int maxBatches;
  private final int burst;
  private final Deque<Future<List<FrameResult>>> running = new ArrayDeque<>();
  private Iterator<FrameResult> ready = Collections.emptyIterator();
  private long submitted;

  public FrameStream(Workers.Source source, Span span, Design design) {
    this.source = source;
    this.span = span;
    window = TASKS_PER_WORKER * source.capacity().parallelism();
    batchSize = source.capacity().batchSize();
    maxBatches = Math.min(MAX_TASK_FRAMES, TASK_BITS / PointCounts.frameBits(design)) / batchSize;
    burst = Burst.of(design).counted();
    submitted = span.first();
    submitAhead();
  }

  /** Whether {@link #next} starts on a new task, and so may have to wait. */
  public boolean betweenTasks() {
    return !ready.hasNext();
  }

  public FrameResult next() {
    if (betweenTasks()) {
      ready = ThreadPool.await(running.remove()).iterator();
      submitAhead();
    }
    return ready.next();
  }

  private void submitAhead() {
    while (running.size() < window && submitted < span.end()) {
      long frames =
          span.mayEndEarly() ? (submitted - span.first()) / RAMP : span.end() - span.first();
      long batches = Math.max(1, Math.min(maxBatches, frames / window / batchSize));
      // A task that starts within a burst ends with one, so that the next repeats no frame.
      int count = (int) Math.min(batches * batchSize - submitted % burst, span.end() - submitted);
      running.add(
          source.workers().submit(new FrameRange(source.model(), span.point(), submitted, count)));
      submitted += count;
    }
  }

  @Override
  public void close() {
    // Last first, or a freed worker would start on a task that is about to be cancelled.
    running.descendingIterator().forEachRemaining(task -> task.cancel(true));
  }
}
