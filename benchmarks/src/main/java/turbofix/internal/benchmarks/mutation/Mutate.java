package turbofix.internal.benchmarks.mutation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.benchmarks.mutation.Draw.Mutant;
import turbofix.internal.benchmarks.mutation.Outcome.Status;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Tool;
import turbofix.internal.testbench.regress.Toolbox;

/** Plants single faults in generated Verilog, and counts how many regress catches. */
@Command(
    name = "benchmarks/run mutate",
    sortOptions = false,
    showDefaultValues = true,
    description = "Plants faults; exits 1 if regress catches under 99%% of the real ones.")
public final class Mutate extends Program {
  @Parameters(paramLabel = "DESIGN", description = "The design file (.tfx).")
  private Path file = Path.of("");

  @Option(names = "--set", paramLabel = "BLOCK.KEY=VALUE", description = "Overrides a setting.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--block", paramLabel = "NAME", description = "Without it: every block.")
  private List<String> named = new ArrayList<>();

  @Option(names = "--mutants", paramLabel = "N", description = "How many must compile.")
  private int count = 300;

  @Option(names = "--seed", paramLabel = "N", description = "Draws the faults.")
  private long seed = 1;

  @Option(names = "--only", paramLabel = "N", split = ",", description = "These mutants alone.")
  private List<Integer> only = new ArrayList<>();

  @Option(names = "--more-seeds", paramLabel = "N", description = "Vector sets for survivors.")
  private int moreSeeds = 4;

  @Option(names = "--cpu-seconds", paramLabel = "N", description = "For each proof.")
  private int cpuSeconds = 10;

  @Option(names = "--threads", paramLabel = "N", description = "Mutants at a time.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--out", paramLabel = "DIR", description = "Gets the CSV files.")
  private Path out = Path.of("out", "mutation");

  public static void main(String[] args) {
    new Mutate().exit(args);
  }

  @Override
  protected int perform() throws IOException {
    Toolbox.Need prover = () -> Map.of("yosys", "yosys", "prlimit", "util-linux");
    SortedSet<String> missing =
        Toolbox.system().missingPackages(List.of(Tool.ICARUS, Tool.VERILATOR, prover));
    if (!missing.isEmpty()) {
      System.err.println("error: install " + String.join(", ", missing));
      return 3;
    }
    if (count < 1 || threads < 1 || moreSeeds < 0 || cpuSeconds < 2) {
      throw new InputException(
          "--mutants and --threads start at 1, --more-seeds at 0, and --cpu-seconds at 2");
    }
    return run().meetsTarget() ? 0 : 1;
  }

  private Coverage run() throws IOException {
    LoadedDesign design = DesignFile.load(file, overrides);
    ResultFolder folder = folder(out);
    Bench.Effort effort = new Bench.Effort(cpuSeconds, moreSeeds);
    try (Bench bench = new Bench(design, blocks(Kit.of(design, overrides)), effort, out)) {
      Map<String, List<Fault>> sites = bench.faults();
      for (String block : sites.keySet()) {
        System.out.printf(
            "%s: %s words in the default vectors, and %s more for survivors%n",
            block, bench.defaultWords(block), bench.furtherWords(block));
      }
      List<Mutant> order =
          Draw.of(sites, seed).stream()
              .filter(it -> only.isEmpty() || only.contains(it.number()))
              .toList();
      Coverage coverage = tryOut(bench, order, count, threads, Mutate::announce);
      folder.csv("coverage.csv", coverage.byBlockAndKind(sites));
      folder.csv("mutants.csv", coverage.mutants());
      System.out.printf(
          "%n%s%n%s%n%s%n",
          coverage.byBlockAndKind(sites).text(), coverage.summary(), folder.summary());
      return coverage;
    }
  }

  private List<String> blocks(Kit kit) {
    return named.isEmpty() ? kit.blocks() : kit.choose("--block", named);
  }

  /** Takes mutants in their order until {@code count} have compiled, on any number of threads. */
  static Coverage tryOut(
      Bench bench, List<Mutant> order, int count, int threads, Consumer<Outcome> listener) {
    List<Outcome> outcomes = new ArrayList<>();
    Iterator<Mutant> next = order.iterator();
    Deque<Future<Outcome>> pending = new ArrayDeque<>();
    try (ThreadPool pool = new ThreadPool(threads)) {
      for (int compiled = 0; compiled < count && (next.hasNext() || !pending.isEmpty()); ) {
        while (compiled + pending.size() < count && next.hasNext()) {
          Mutant mutant = next.next();
          pending.add(pool.submit(() -> bench.tryOut(mutant)));
        }
        Outcome outcome = ThreadPool.await(pending.remove());
        compiled += outcome.status() == Status.REFUSED ? 0 : 1;
        outcomes.add(outcome);
        listener.accept(outcome);
      }
    }
    return new Coverage(outcomes);
  }

  private static void announce(Outcome outcome) {
    Mutant mutant = outcome.mutant();
    System.out.printf(
        "%4s %-10s %s  %s%n",
        mutant.number(),
        Keywords.of(outcome.status()),
        mutant.fault().place(),
        mutant.fault().change());
  }
}
