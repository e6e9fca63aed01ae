package turbofix.internal.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.simulation.Simulation;

/** Times turbofix, IT++ and AFF3CT by turns, on the same work. */
@Command(
    name = "benchmarks/run peers",
    mixinStandardHelpOptions = true,
    description = "Times turbofix beside IT++ (Debian: libitpp-dev), AFF3CT and its first release.")
public final class Peers implements Callable<Integer> {
  private static final int WARM_UP_SECONDS = 3;
  private static final long SCALING_BITS_PER_SECOND = 100_000_000;

  @Option(names = "--aff3ct", paramLabel = "PATH", description = "AFF3CT 3.0.2's binary.")
  private @Nullable Path aff3ct;

  @Option(names = "--first", paramLabel = "JAR", description = "turbofix.jar of commit ea1d231.")
  private @Nullable Path first;

  @Option(names = "--only", split = ",", paramLabel = "WORK", description = "Some of the rows.")
  private List<String> only = List.of();

  @Option(names = "--rounds", paramLabel = "N", description = "Turns for each (default: 5).")
  private int rounds = 5;

  @Option(names = "--seconds", paramLabel = "N", description = "A turn's length (default: 2).")
  private int seconds = 2;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Peers()).execute(args));
  }

  @Override
  public Integer call() {
    try {
      if (rounds < 1 || seconds < 1) {
        throw new InputException("--rounds and --seconds must be at least 1");
      }
      Results results = measure(simulators());
      System.out.printf(
          "Java %s, %s-bit vectors, a heap of at most %s MB%n%n%s%n%s",
          Runtime.version(),
          VectorApi.bits(),
          Runtime.getRuntime().maxMemory() >> 20,
          results.speeds().text(),
          results.ratios().text());
      return 0;
    } catch (InputException e) {
      System.err.println("error: " + e.getMessage());
      return 2;
    }
  }

  private Map<Results.Entry, Simulator> simulators() {
    Optional<Path> itpp = itppDriver();
    Optional<ClassLoader> jar = Optional.ofNullable(first).map(FirstRelease::open);
    Map<Results.Entry, Simulator> simulators = new LinkedHashMap<>();
    for (Workload workload : workloads()) {
      Simulator own = new OwnSimulator(workload);
      own.run(WARM_UP_SECONDS, -1);
      simulators.put(new Results.Entry(workload, Results.OWN), own);
      Results.Entry earlier = new Results.Entry(workload, Results.FIRST);
      if (jar.isPresent() && Target.ALL.stream().anyMatch(it -> it.against().equals(earlier))) {
        Simulator old = new FirstRelease(jar.get(), workload);
        old.run(WARM_UP_SECONDS, -1);
        simulators.put(earlier, old);
      }
      Optional.ofNullable(aff3ct)
          .flatMap(binary -> Aff3ct.of(binary.toAbsolutePath(), workload))
          .ifPresent(it -> simulators.put(new Results.Entry(workload, Results.AFF3CT), it));
      itpp.flatMap(driver -> Itpp.of(driver, workload))
          .ifPresent(it -> simulators.put(new Results.Entry(workload, "IT++"), it));
    }
    return simulators;
  }

  private List<Workload> workloads() {
    List<String> names = Stream.of(Workload.values()).map(Keywords::of).toList();
    if (!names.containsAll(only)) {
      throw new InputException("--only takes some of " + String.join(", ", names));
    }
    return Stream.of(Workload.values())
        .filter(it -> only.isEmpty() || only.contains(Keywords.of(it)))
        .toList();
  }

  private static Optional<Path> itppDriver() {
    try {
      return Optional.of(Itpp.compile());
    } catch (InputException e) {
      System.err.println("IT++ is left out; it needs g++ and libitpp-dev. " + e.getMessage());
      return Optional.empty();
    }
  }

  private Results measure(Map<Results.Entry, Simulator> simulators) {
    Results results = new Results();
    for (int round = 0; round < rounds; round++) {
      System.err.println("round " + (round + 1) + " of " + rounds);
      for (Map.Entry<Results.Entry, Simulator> entry : simulators.entrySet()) {
        results.add(entry.getKey(), entry.getValue().run(seconds, round));
      }
      long bits = SCALING_BITS_PER_SECOND * seconds;
      double one = simMbps(Workload.LTE_MAX_LOG, 1, bits);
      results.addThreadRatio(simMbps(Workload.LTE_MAX_LOG, 2, 2 * bits) / one);
    }
    return results;
  }

  /** Times the Monte-Carlo loop of {@code sim} itself, on a number of threads, in data Mbit/s. */
  private static double simMbps(Workload workload, int threads, long bits) {
    Design design = workload.design();
    long frames = bits / PointCounts.frameBits(design);
    try (ThreadPool pool = new ThreadPool(threads)) {
      Simulation simulation = Simulation.on(pool, design, List.of(workload.model), 1);
      // The first sweep sets up each thread's engine.
      simulation.sweep(List.of(workload.ebn0Db), StopRule.frames(frames / 10), Progress.NONE);
      long start = System.nanoTime();
      simulation.sweep(List.of(workload.ebn0Db), StopRule.frames(frames), Progress.NONE);
      double nanos = (double) (System.nanoTime() - start);
      return 1e3 * (double) (frames * PointCounts.frameBits(design)) / nanos;
    }
  }
}
