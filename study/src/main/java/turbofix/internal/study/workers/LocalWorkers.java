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
public final class LocalWorkers implements Workers {
  private final ThreadPool pool;
  private final Engines engines;

  public LocalWorkers(ThreadPool pool, Function<Model, Engine> newEngine) {
    this.pool = pool;
    engines = new Engines(newEngine);
  }

  @Override
  public int parallelism() {
    return pool.threads();
  }

  @Override
  public int batchSize(Model model) {
    return engines.batchSize(model);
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
