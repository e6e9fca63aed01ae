package turbofix.internal.study.simulation;

import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Digest;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.Checkpoint;
import turbofix.internal.study.checkpoint.Journal;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.cluster.Cluster;
import turbofix.internal.study.cluster.ClusterWorkers;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.RangeSum;
import turbofix.internal.study.workers.Engines;
import turbofix.internal.study.workers.FrameRange;
import turbofix.internal.study.workers.LocalWorkers;
import turbofix.internal.study.workers.Workers;

/** Where all the frames of one run are simulated, whichever designs it tries. */
public final class Simulator {
  /** The seam at which a cluster takes the place of threads. */
  public interface Backend {
    /** {@code frames} is the most that these workers will be asked for, or infinite. */
    Workers workers(LoadedDesign design, Model model, double frames);
  }

  private final Backend backend;
  private final @Nullable Checkpoint checkpoint;
  private final Map<Receiver, Workers> recent =
      new LinkedHashMap<>(Engines.KEPT_RECEIVERS, 1, true);
  private final @Nullable ThreadPool pool;
  private volatile @Nullable TimeLimit clock;
  private volatile boolean stopping;
  private volatile boolean stopped;

  public Simulator(Backend backend, @Nullable Checkpoint checkpoint) {
    this(backend, checkpoint, null);
  }

  private Simulator(Backend backend, @Nullable Checkpoint checkpoint, @Nullable ThreadPool pool) {
    this.pool = pool;
    this.backend = backend;
    this.checkpoint = checkpoint;
  }

  /** Runs on a cluster. It tells the user, once, whether the executors use the SIMD kernels. */
  public Simulator(
      Cluster cluster,
      @Nullable Checkpoint checkpoint,
      Consumer<String> note,
      Consumer<String> warn) {
    ClusterWorkers.Link link =
        new ClusterWorkers.Link(cluster, note, warn, ConcurrentHashMap.newKeySet());
    backend = (design, model, frames) -> new ClusterWorkers(link, this::checkStop, design, frames);
    pool = null;
    this.checkpoint = checkpoint;
  }

  /** Runs on this machine's threads. */
  public static Simulator on(ThreadPool pool) {
    return on(pool, null);
  }

  /** The same, but it keeps each step in a checkpoint, and skips those that are there already. */
  public static Simulator on(ThreadPool pool, @Nullable Checkpoint checkpoint) {
    Backend backend =
        (loaded, model, frames) ->
            new LocalWorkers(pool, it -> Engine.forRun(loaded.design(), it, frames));
    return new Simulator(backend, checkpoint, pool);
  }

  /** Lets a worker thread run a task, if there are any on this machine. */
  public void offer(Runnable task) {
    if (pool != null) {
      pool.execute(task);
    }
  }

  /**
   * Returns a simulation of a design as it stands, its {@code float} block included.
   *
   * @param split adds the curve that splits the loss, which takes both models
   * @param frames the most that it will run over all points, or infinite
   */
  public Simulation simulation(
      LoadedDesign design, List<Model> models, boolean split, long seed, double frames) {
    Map<Curve, Workers> workers = new EnumMap<>(Curve.class);
    models.forEach(
        model -> workers.put(Curve.of(model), new Receiver(this, design, model, frames)));
    if (split) {
      workers.put(Curve.WIDE, new Receiver(this, WideWords.of(design), Model.FIXED, frames));
    }
    return new Simulation(design.design(), workers, seed, journal("as given", design, seed));
  }

  /** From now on, whatever simulates throws {@link Stopped}. Any thread may call this. */
  public void stop() {
    stopping = true;
  }

  /** Throws {@link Stopped} after {@link #stop}. For long work that runs no frames here. */
  public void checkStop() {
    if (stopping) {
      stopped = true;
      throw new Stopped();
    }
    TimeLimit limit = clock;
    if (limit != null && limit.shareSpent() > 1) {
      throw new Stopped();
    }
  }

  /** How many ranges of frames can run at once on a cluster; 1 on this machine's threads. */
  public int distantCores(LoadedDesign design) {
    Workers.Capacity capacity =
        workers(design, Model.FIXED, Double.POSITIVE_INFINITY).capacity(Model.FIXED);
    return capacity.pace() == null ? 1 : capacity.parallelism();
  }

  /** Whether the user cut any work short. */
  public boolean wasStopped() {
    return stopped;
  }

  /**
   * Starts a search's clock, with the time that it had spent before it was resumed. Once all of the
   * time is spent, whatever simulates throws {@link Stopped}, but the run counts as complete.
   */
  public TimeLimit startClock(Optional<Duration> limit) {
    TimeLimit started = new TimeLimit(checkpoint, limit, System::nanoTime);
    clock = started;
    return started;
  }

  public Workers workers(LoadedDesign design, Model model, double frames) {
    return new Receiver(this, design, model, frames);
  }

  /** {@code reference} says which float receiver goes with the design. */
  public Journal journal(String reference, LoadedDesign design, long seed) {
    if (checkpoint == null) {
      return Journal.NONE;
    }
    String text = checkpoint.identify(design);
    return new Journal(checkpoint, Digest.of(reference + "\n" + seed + "\n" + text));
  }

  private synchronized Workers recent(Receiver receiver) {
    Workers workers =
        recent.computeIfAbsent(receiver, it -> backend.workers(it.design, it.model, it.frames));
    if (recent.size() > Engines.KEPT_RECEIVERS) {
      recent.remove(recent.keySet().iterator().next());
    }
    return workers;
  }

  /** Workers that hold no engines themselves. Equal ones share them, whatever the seed. */
  private record Receiver(Simulator simulator, LoadedDesign design, Model model, double frames)
      implements Workers {
    @Override
    public Capacity capacity(Model of) {
      return simulator.recent(this).capacity(of);
    }

    @Override
    public Future<List<FrameResult>> submit(FrameRange range) {
      simulator.checkStop();
      return simulator.recent(this).submit(range);
    }

    @Override
    public Future<RangeSum> sum(FrameRange range, Design of) {
      simulator.checkStop();
      return simulator.recent(this).sum(range, of);
    }
  }
}
