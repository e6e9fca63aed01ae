package turbofix.internal.study.workers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.RangeSum;
import turbofix.internal.study.workers.Workers.Source;

/**
 * Several curves' sums over the same ranges, in frame order, while distant workers run a bounded
 * way ahead. Handing a task over is dear, so tasks are sized by the time that they take.
 */
public final class SumStream implements AutoCloseable {
  /** About what the driver spends on one task. */
  private static final double TASK_COST_SECONDS = 0.03;

  /** The driver is to be busy for at most this part of the time, with one curve. */
  private static final int DRIVER_PART = 4;

  private static final double SHORTEST_SECONDS = 0.2;

  /** A longer task loses more when its worker dies, and when a point ends within it. */
  private static final double USUAL_SECONDS = 4;

  private static final double LONGEST_SECONDS = 60;

  /** Sums are taken in order, so slow machines would hold up fast ones without this slack. */
  private static final int TASKS_PER_WORKER = 3;

  private static final int RAMP = 8;

  private final List<Source> sources;
  private final Design design;
  private final Span span;
  private final Deque<List<Future<RangeSum>>> running = new ArrayDeque<>();
  private long submitted;

  public SumStream(List<Source> sources, Design design, Span span) {
    this.sources = sources;
    this.design = design;
    this.span = span;
    submitted = span.first();
  }

  public boolean hasNext() {
    return submitted < span.end() || !running.isEmpty();
  }

  /** The next range's sum for each source. */
  public List<RangeSum> next() {
    int cores = sources.get(0).capacity().parallelism();
    while (running.size() < TASKS_PER_WORKER * cores && submitted < span.end()) {
      int count = nextCount(cores);
      List<Future<RangeSum>> tasks = new ArrayList<>();
      running.add(tasks);
      for (Source source : sources) {
        FrameRange range = new FrameRange(source.model(), span.point(), submitted, count);
        tasks.add(source.workers().sum(range, design));
      }
      submitted += count;
    }
    List<RangeSum> sums = running.element().stream().map(ThreadPool::await).toList();
    running.remove();
    return sums;
  }

  private int nextCount(int cores) {
    double frameSeconds = 0;
    int most = Integer.MAX_VALUE;
    int batch = 1;
    for (Source source : sources) {
      Workers.Pace pace = Objects.requireNonNull(source.capacity().pace());
      frameSeconds = Math.max(frameSeconds, pace.frameSeconds());
      most = Math.min(most, pace.mostFrames());
      batch = Math.max(batch, source.capacity().batchSize());
    }
    double frames =
        Double.isInfinite(frameSeconds)
            ? 0
            : Math.min(most, seconds(frameSeconds, cores) / frameSeconds);
    return (int) Math.min(span.end() - submitted, Math.max(1, (long) frames / batch) * batch);
  }

  /** Tasks shrink towards a known end, and grow from the start of a point that may end early. */
  private double seconds(double frameSeconds, int cores) {
    double ahead =
        Math.min(
            span.end() - submitted,
            span.mayEndEarly() ? (submitted - span.first()) / RAMP : span.end());
    double share = ahead * frameSeconds / (TASKS_PER_WORKER * cores);
    // With shorter tasks, the driver would take longer over all of them than a core over one.
    double work =
        (double) ((span.mayEndEarly() ? submitted : span.end()) - span.first()) * frameSeconds;
    double balanced = Math.sqrt(work * TASK_COST_SECONDS);
    double longest =
        Math.min(LONGEST_SECONDS, Math.max(USUAL_SECONDS, DRIVER_PART * TASK_COST_SECONDS * cores));
    return Math.min(longest, Math.max(SHORTEST_SECONDS, Math.max(share, balanced)));
  }

  @Override
  public void close() {
    running.descendingIterator().forEachRemaining(tasks -> tasks.forEach(it -> it.cancel(true)));
  }
}
