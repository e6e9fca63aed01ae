package turbofix.internal.study.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Function;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.ThreadPool;

/** Simulates on this machine's threads. */
public record LocalWorkers(ThreadPool pool, Engines engines) implements Workers {
  public LocalWorkers(ThreadPool pool, Function<Model, Engine> newEngine) {
    this(pool, new Engines(newEngine));
  }

  @Override
  public Capacity capacity(Model model) {
    return new Capacity(pool.threads(), engines.batchSize(model), null);
  }

  @Override
  public Future<List<FrameResult>> submit(FrameRange range) {
    return pool.submit(
        () -> {
          List<FrameResult> results = new ArrayList<>(range.count());
          engines.run(range, Thread.currentThread()::isInterrupted, results::addAll);
          return results;
        });
  }
}
