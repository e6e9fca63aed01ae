package turbofix.internal.study.workers;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

/** One design's engines, for any number of threads. No more are built than run at once. */
public final class Engines {
  /** Engines hold whole batches of frames, so only those of the last few receivers are kept. */
  public static final int KEPT_RECEIVERS = 6;

  private final Function<Model, Engine> newEngine;
  private final Map<Model, Queue<Engine>> idle = new ConcurrentHashMap<>();
  private final Map<Model, Integer> batchSizes = new ConcurrentHashMap<>();

  public Engines(Function<Model, Engine> newEngine) {
    this.newEngine = newEngine;
  }

  public int batchSize(Model model) {
    return batchSizes.computeIfAbsent(model, it -> withEngine(model, Engine::batchSize));
  }

  /** Simulates a range on the caller's thread, and hands over each batch in turn. */
  public void run(
      FrameRange range, BooleanSupplier cancelled, Consumer<List<FrameResult>> batches) {
    withEngine(
        range.model(),
        engine -> {
          for (int done = 0; done < range.count(); ) {
            if (cancelled.getAsBoolean()) {
              throw new CancellationException();
            }
            long first = range.first() + done;
            int room = engine.batchSize() - (int) (first % engine.burstLength());
            int count = Math.min(room, range.count() - done);
            batches.accept(engine.run(range.point(), first, count));
            done += count;
          }
          return range;
        });
  }

  private <T> T withEngine(Model model, Function<Engine, T> work) {
    Queue<Engine> engines = idle.computeIfAbsent(model, it -> new ConcurrentLinkedQueue<>());
    Engine engine = Objects.requireNonNullElseGet(engines.poll(), () -> newEngine.apply(model));
    try {
      return work.apply(engine);
    } finally {
      engines.add(engine);
    }
  }
}
