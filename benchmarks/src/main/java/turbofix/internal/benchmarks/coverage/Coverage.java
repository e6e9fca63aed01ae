package turbofix.internal.benchmarks.coverage;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import turbofix.internal.benchmarks.coverage.Trial.Stop;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Table;
import turbofix.internal.study.simulation.Simulator;

/** Counts how often the loss's interval holds the true loss, search and engines included. */
@Command(
    name = "benchmarks/run coverage",
    description = "Checks the loss's 95%% intervals over many seeds; exits 1 if a case is off.")
public final class Coverage implements Callable<Integer> {
  static final LoadedDesign UNCODED =
      DesignFile.parse(
          "uncoded",
          """
          system  { receiver = uncoded; frame = 256 }
          decoder { llr = s(4,-1) half-away }
          """,
          List.of());
  private static final LoadedDesign TURBO =
      DesignFile.parse(
          "turbo",
          """
          system  { receiver = pccc; frame = 64; iterations = 3 }
          decoder { llr = s(4,0); max_star = max }
          """,
          List.of());

  @Option(names = "--seeds", paramLabel = "N", description = "Runs of each case (default: 300).")
  private int seeds = 300;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Table table =
      new Table(
          "design",
          "target",
          "effort",
          "true dB",
          "mean dB",
          "mean margin",
          "covered %",
          "high end too low",
          "no figure",
          "verdict");
  private long nextSeed = 1;
  private boolean allNominal = true;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Coverage()).execute(args));
  }

  @Override
  public Integer call() {
    if (seeds < 1) {
      System.err.println("error: --seeds must be at least 1");
      return 2;
    }
    try (ThreadPool pool = new ThreadPool(Runtime.getRuntime().availableProcessors())) {
      Simulator simulator = Simulator.on(pool);
      for (Target target : List.of(Target.ber(1e-3), Target.fer(0.2))) {
        double truth = Truths.ofBiasedQuantiser(UNCODED.design(), target);
        run(simulator, UNCODED, target, truth, Stop.at(2_500));
        run(simulator, UNCODED, target, truth, Stop.at(40_000));
        run(simulator, UNCODED, target, truth, new Stop(40_000, 0.1));
      }
      for (Target target : List.of(Target.ber(5e-3), Target.fer(0.05))) {
        double truth = Truths.ofLongRun(TURBO.design(), target);
        run(simulator, TURBO, target, truth, Stop.at(4_000));
        run(simulator, TURBO, target, truth, Stop.at(20_000));
      }
      runPairs(simulator);
    }
    System.out.println(table.text());
    return allNominal ? 0 : 1;
  }

  /** Each case has seeds of its own, so that the cases are independent. */
  private void run(
      Simulator simulator, LoadedDesign design, Target target, double truth, Stop effort) {
    Trial trial = Trial.of(effort.search(simulator, design, target), truth, nextSeed, seeds);
    String limit =
        effort.widthDb() > 0 ? "to a width of " + effort.widthDb() : effort.frames() + " frames";
    add(design, target, limit, trial, trial.isNominal());
  }

  /** Two points leave the bend unknown, so their interval may err on the wide side. */
  private void runPairs(Simulator simulator) {
    Target uncoded = Target.ber(1e-3);
    double truth = Truths.ofBiasedQuantiser(UNCODED.design(), uncoded);
    runPair(simulator, UNCODED, uncoded, truth, List.of(6.5, 7.5));
    runPair(simulator, UNCODED, uncoded, truth, List.of(4.0, 7.0));
    runPair(simulator, UNCODED, uncoded, truth, List.of(6.5, 9.0));
    Target turbo = Target.ber(5e-3);
    truth = Truths.ofLongRun(TURBO.design(), turbo);
    runPair(simulator, TURBO, turbo, truth, List.of(1.5, 2.5));
    runPair(simulator, TURBO, turbo, truth, List.of(0.0, 2.5));
    runPair(simulator, TURBO, turbo, truth, List.of(1.5, 3.5));
  }

  private void runPair(
      Simulator simulator, LoadedDesign design, Target target, double truth, List<Double> ebn0s) {
    LongFunction<Loss> atPoints =
        seed ->
            simulator
                .simulation(design, List.of(Model.values()), false, seed, Double.POSITIVE_INFINITY)
                .sweep(ebn0s, StopRule.frames(10_000), Progress.NONE)
                .loss(target);
    Trial trial = Trial.of(atPoints, truth, nextSeed, seeds);
    add(
        design,
        target,
        "10000 frames at " + ebn0s,
        trial,
        trial.isNominal() || trial.coverage() > 0.95);
  }

  private void add(LoadedDesign design, Target target, String limit, Trial trial, boolean ok) {
    nextSeed += seeds;
    allNominal &= ok;
    System.err.println(design.name() + ", " + target + ", " + limit + ": " + trial.coverage());
    table.add(
        design.name(),
        target,
        limit,
        Numbers.decimals(trial.truthDb(), 4),
        Numbers.decimals(trial.meanDb(), 4),
        Numbers.decimals(trial.meanMarginDb(), 3),
        Numbers.decimals(100 * trial.coverage(), 1),
        trial.tooHopeful(),
        seeds - trial.losses().size(),
        ok ? "ok" : "OFF");
  }
}
