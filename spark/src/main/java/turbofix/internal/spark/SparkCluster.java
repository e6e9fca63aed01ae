package turbofix.internal.spark;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import turbofix.internal.study.cluster.Cluster;
import turbofix.internal.study.cluster.ClusterException;

/**
 * A Spark application, with a job of one task for each range. Spark runs a lost task again
 * elsewhere, and a range gives the same counts wherever it runs.
 */
final class SparkCluster implements Cluster {
  private static final String JAR = "turbofix-of-the-driver.jar";
  private static final int STOP_SECONDS = 20;
  private static final int LONGEST_REASON = 400;

  /** Time for our own hook to hear of a Ctrl-C, which Spark's hook answers by stopping. */
  private static final Duration GRACE = Duration.ofMillis(300);

  private final String master;
  private final Path log;
  private final Vigil vigil;
  private final CompletableFuture<JavaSparkContext> context;
  private final Map<byte[], Broadcast<byte[]>> designs = new WeakHashMap<>();

  /** Spark's threads inherit their class loader, and the caller's cannot see Spark's libraries. */
  private final ExecutorService sparkThread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "turbofix-spark");
            thread.setContextClassLoader(SparkConf.class.getClassLoader());
            thread.setDaemon(true);
            return thread;
          });

  SparkCluster(String master, Supplier<SparkConf> conf, Path log, Consumer<String> note) {
    this.master = master;
    this.log = log;
    vigil = new Vigil(master, note);
    context = CompletableFuture.supplyAsync(() -> start(conf.get(), vigil), sparkThread);
  }

  private static JavaSparkContext start(SparkConf conf, Vigil vigil) {
    vigil.allow(Duration.ofSeconds(conf.getTimeAsSeconds(Vigil.SETTING, Vigil.USUAL)));
    JavaSparkContext spark = new JavaSparkContext(conf);
    // Copies, so that a worker that joins after the next build still gets this one.
    try {
      Path folder = Files.createDirectories(Path.of(SparkFiles.getRootDirectory(), "turbofix"));
      spark.addFile(Files.copy(Launch.turbofixJar(), folder.resolve(JAR)).toUri().toString());
      if (!SparkSettings.isSubmitted()) {
        Path own = Files.copy(Launch.ownJar(), folder.resolve("turbofix-spark.jar"));
        spark.addJar(own.toUri().toString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return spark;
  }

  @Override
  public int cores() {
    try {
      return started().map(JavaSparkContext::defaultParallelism).orElse(1);
    } catch (IllegalStateException stopped) {
      // The next wait for a task reports it.
      return 1;
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The task awaits both the start and the job.
  public Task submit(byte[] design, byte[] request) {
    CompletableFuture<JavaFutureAction<List<byte[]>>> job =
        context.thenApplyAsync(
            spark ->
                spark
                    .parallelize(List.of(request), 1)
                    .map(new RangeTask(JAR, broadcast(spark, design)))
                    .collectAsync(),
            sparkThread);
    return new Task() {
      @Override
      public Optional<byte[]> poll(Duration patience) {
        return await(job, patience.toMillis());
      }

      @Override
      public void cancel() {
        job.thenAcceptAsync(it -> it.cancel(true), sparkThread);
      }
    };
  }

  /** A copy goes to Spark, which would otherwise keep the weak key alive. */
  private Broadcast<byte[]> broadcast(JavaSparkContext spark, byte[] design) {
    return designs.computeIfAbsent(design, it -> spark.broadcast(it.clone()));
  }

  private Optional<byte[]> await(Future<JavaFutureAction<List<byte[]>>> job, long millis) {
    try {
      byte[] reply = job.get(millis, MILLISECONDS).get(millis, MILLISECONDS).get(0);
      vigil.served();
      return Optional.of(reply);
    } catch (TimeoutException notYet) {
      Optional<JavaSparkContext> spark = started();
      if (spark.isPresent() && spark.get().sc().isStopped()) {
        throw failure("the application was ended");
      }
      vigil.waiting(spark.isPresent(), spark.filter(SparkCluster::hasExecutors).isPresent());
      return Optional.empty();
    } catch (ExecutionException e) {
      throw failure(reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private Optional<JavaSparkContext> started() {
    return context.isDone() && !context.isCompletedExceptionally()
        ? Optional.of(context.join())
        : Optional.empty();
  }

  /** The driver is on the list too. */
  private static boolean hasExecutors(JavaSparkContext spark) {
    return spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1;
  }

  private ClusterException failure(String reason) {
    LockSupport.parkNanos(GRACE.toNanos());
    return new ClusterException("Spark at %s failed: %s (see %s)".formatted(master, reason, log));
  }

  /** The first line of the innermost cause: Spark's messages hold whole stack traces. */
  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String text =
        cause instanceof Error || cause.getMessage() == null
            ? cause.toString()
            : cause.getMessage();
    String line = text.lines().findFirst().orElse("");
    return line.substring(0, Math.min(line.length(), LONGEST_REASON));
  }

  /** Frees the executors. A context that is still starting ends with the JVM. */
  @Override
  public void close() {
    started()
        .ifPresent(
            spark ->
                CompletableFuture.runAsync(spark::close, sparkThread)
                    .exceptionally(alreadyGone -> null)
                    .completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS)
                    .join());
  }
}
