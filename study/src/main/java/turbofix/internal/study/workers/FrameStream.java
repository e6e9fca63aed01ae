package turbofix.internal.study.workers;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.ThreadPool;

/** One model's results at one point, in frame order, while the workers run a bounded way ahead. */
public final class FrameStream implements AutoCloseable {
  /** A task this long takes milliseconds on the fastest engine, so its hand-over costs nothing. */
  private static final int TASK_BITS = 1 << 19;

  private static final int MAX_TASK_FRAMES = 4096;
  private static final int TASKS_PER_WORKER = 2;

  /** Tasks start small and grow, so that a point that stops early has run few spare frames. */
  private static final int RAMP = 8;

  private final Workers workers;
  private final Model model;
  private final OperatingPoint point;
  private final long first;
  private final long end;
  private final boolean mayEndEarly;
  private final int batchSize;
  private final int maxBatches;
  private final Deque<Future<List<FrameResult>>> running = new ArrayDeque<>();
  private Iterator<FrameResult> ready = Collections.emptyIterator();
  private long submitted;

  /** Streams the frames from {@code first} up to {@code end}. */
  public FrameStream(
      Workers workers,
      Model model,
      OperatingPoint point,
      long first,
      long end,
      boolean mayEndEarly,
      int frameBits) {
    this.workers = workers;
    this.model = model;
    this.point = point;
    this.first = first;
    this.end = end;
    this.mayEndEarly = mayEndEarly;
    batchSize = workers.batchSize(model);
    maxBatches = Math.min(MAX_TASK_FRAMES, TASK_BITS / frameBits) / batchSize;
    submitted = first;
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
    int window = TASKS_PER_WORKER * workers.parallelism();
    while (running.size() < window && submitted < end) {
      long frames = mayEndEarly ? (submitted - first) / RAMP : end - first;
      long batches = Math.max(1, Math.min(maxBatches, frames / window / batchSize));
      int count = (int) Math.min(batches * batchSize, end - submitted);
      running.add(workers.submit(new FrameRange(model, point, submitted, count)));
      submitted += count;
    }
  }

  @Override
  public void close() {
    // Last first, or a freed worker would start on a task that is about to be cancelled.
    running.descendingIterator().forEachRemaining(task -> task.cancel(true));
  }
}
