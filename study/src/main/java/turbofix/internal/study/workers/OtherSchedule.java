package turbofix.internal.study.workers;

import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.ThreadPool;

/**
 * Gives a receiver's results as if it had so many reported iterations, to pair it with one that
 * has. The last of them is always its own last.
 */
public record OtherSchedule(Workers workers, int reports) implements Workers {
  @Override
  public Capacity capacity(Model model) {
    return workers.capacity(model);
  }

  @Override
  public Future<List<FrameResult>> submit(FrameRange range) {
    Future<List<FrameResult>> own = workers.submit(range);
    return new Deferred<>(
        () -> ThreadPool.await(own).stream().map(this::resized).toList(), () -> own.cancel(true));
  }

  private FrameResult resized(FrameResult it) {
    return new FrameResult(
        it.frame(), resized(it.bitErrors()), resized(it.codewordErrors()), it.iterations());
  }

  private int[] resized(int[] errors) {
    int last = errors.length - 1;
    return IntStream.range(0, reports)
        .map(at -> errors[at == reports - 1 ? last : Math.min(at, last)])
        .toArray();
  }
}
