package turbofix.internal.release.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** {@code benchmarks/run cluster}: what Spark costs, on a loopback cluster of two workers. */
final class ClusterBenchmark {
  private static final long USUAL_FRAMES = 4_800_000;
  private static final List<String> WORKERS = List.of("one", "two");

  /** In a checkpoint, a step of the fixed model alone starts with float's frames and its own. */
  private static final Pattern STEP_FRAMES = Pattern.compile(": \"0 (\\d+) ");

  private final Path folder;
  private final LoopbackCluster cluster;
  private int applications;

  private ClusterBenchmark(Path folder, LoopbackCluster cluster) {
    this.folder = folder;
    this.cluster = cluster;
  }

  /** Takes the checkout, and then {@code overhead [FRAMES]} or {@code driver}. */
  public static void main(String[] args) throws IOException {
    String request = String.join(" ", List.of(args).subList(1, args.length));
    if (!request.matches("overhead( [1-9]\\d{0,11})?|driver")) {
      System.err.println("error: give overhead [FRAMES], or driver");
      System.exit(2);
    }
    Path root = Path.of(args[0]);
    Path folder = Files.createTempDirectory(root.resolve("release/target"), "benchmark");
    try (LoopbackCluster cluster = new LoopbackCluster(root, folder)) {
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
      cluster.startMaster();
      for (String worker : WORKERS) {
        cluster.startWorker(worker).awaitOutput("Successfully registered");
      }
      for (String design : List.of("lte.tfx", "uncoded.tfx")) {
        Files.copy(root.resolve("designs").resolve(design), folder.resolve(design));
      }
      ClusterBenchmark benchmark = new ClusterBenchmark(folder, cluster);
      if (request.equals("driver")) {
        benchmark.driver();
      } else {
        benchmark.overhead(args.length > 2 ? Long.parseLong(args[2]) : USUAL_FRAMES);
      }
    }
  }

  /** Times each command from its start to its end, with the master and the workers already up. */
  private void overhead(long frames) throws IOException {
    String sim = "sim lte.tfx --model fixed --ebn0 0.8 --frames " + frames;
    Usage local = time(sim + " --threads 2 --out local");
    System.out.printf("two threads: %.1f s, and %.1f s of CPU%n", local.wall, local.cpu);
    Usage spark = time(sim + " --out spark --master " + cluster.url());
    System.out.printf(
        "two workers: %.1f s, in %d tasks; the driver took %.1f s of CPU, its start included%n",
        spark.wall, finishedTasks(), spark.cpu);
    if (Files.mismatch(folder.resolve("local/ber.csv"), folder.resolve("spark/ber.csv")) >= 0) {
      throw new IllegalStateException("the two runs' counts differ; see " + folder);
    }
    System.out.printf(
        "overhead: %.1f%% (the aim is under 15%%), with equal counts%n",
        100 * (spark.wall / local.wall - 1));
  }

  private record Usage(double wall, double cpu) {}

  private Usage time(String arguments) throws IOException {
    long start = System.nanoTime();
    Child child = cluster.turbofix("", arguments);
    double[] cpu = {0};
    child.awaitEnd(() -> cpu[0] = Math.max(cpu[0], child.cpuSeconds()));
    child.succeeded();
    return new Usage((System.nanoTime() - start) / 1e9, cpu[0]);
  }

  /** The driver's CPU time in the steady state: after its start, and before its report. */
  private void driver() throws IOException {
    String sim = "sim uncoded.tfx --set system.frame=32 --model fixed";
    Work tasks = steadyState(sim + " --ebn0 0:0.01:9.99 --frames 64", 400, 800);
    System.out.printf(
        "for each task: %.1f ms (%d tasks)%n", 1e3 * tasks.cpu / tasks.tasks, tasks.tasks);
    String endless = " --frames 1000000000000";
    print("clean", steadyState(sim + " --ebn0 20" + endless, 30, 60));
    print("wrong", steadyState(sim + " --ebn0 -20" + endless, 30, 50));
  }

  private static void print(String kind, Work work) {
    System.out.printf(
        "for each %s frame, with its share of a task: %.0f ns (%d frames in %d tasks)%n",
        kind, 1e9 * work.cpu / work.frames, work.frames, work.tasks);
  }

  private record Work(double cpu, long tasks, long frames) {}

  private Work steadyState(String sim, int fromTask, int toTask) throws IOException {
    Path out = folder.resolve("run-" + applications);
    Child driver =
        cluster.turbofix(
            "-Dspark.cores.max=1",
            sim + " --out " + out.getFileName() + " --master " + cluster.url());
    Work start = workAfter(fromTask, driver, out);
    Work end = workAfter(toTask, driver, out);
    driver.handle().destroyForcibly();
    driver.exitCode();
    applications++;
    return new Work(end.cpu - start.cpu, end.tasks - start.tasks, end.frames - start.frames);
  }

  /** Reads all three just as a checkpoint is saved, so that they belong together. */
  private Work workAfter(int tasks, Child driver, Path out) {
    Path checkpoint = out.resolve("sim.checkpoint");
    do {
      long saved = checkpoint.toFile().lastModified();
      driver.await(() -> checkpoint.toFile().lastModified() != saved);
    } while (finishedTasks() < tasks);
    long frames =
        STEP_FRAMES
            .matcher(Child.text(checkpoint))
            .results()
            .mapToLong(it -> Long.parseLong(it.group(1)))
            .sum();
    return new Work(driver.cpuSeconds(), finishedTasks(), frames);
  }

  private long finishedTasks() {
    return WORKERS.stream()
        .flatMap(worker -> cluster.executorLog(worker, applications).lines())
        .filter(line -> line.contains("Finished task"))
        .count();
  }
}
