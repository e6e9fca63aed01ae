package turbofix.internal.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.optimize.Goal;
import turbofix.internal.study.optimize.Optimization;
import turbofix.internal.study.optimize.OptimizeResult;
import turbofix.internal.study.optimize.Pins;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;

/** {@code turbofix optimize}. */
@Command(
    name = "optimize",
    sortOptions = false,
    description = "Finds the cheapest word lengths and algorithm within a loss, and confirms them.")
final class OptimizeCommand extends CommandPart implements Callable<Integer> {
  private static final double LEAST_LOSS_DB = 0.001;
  private static final double MOST_LOSS_DB = 10;

  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--max-loss",
      required = true,
      paramLabel = "DB",
      description = "The most that the design may lose against exact float.")
  private double maxLoss;

  @Option(
      names = "--pin",
      paramLabel = "BLOCK[.KEY[=VALUE]]",
      description = "A setting, or a whole block, that must not change. May be repeated.")
  private List<String> pins = new ArrayList<>();

  @Option(names = "--uniform", description = "Give every signal that is not pinned one width.")
  private boolean uniform;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "End within about this long, with the best design so far (default: none).")
  private @Nullable Integer timeLimit;

  @Mixin private CostOptions cost = new CostOptions();

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private BudgetOption budget = new BudgetOption();
  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private ResumeOption resume = new ResumeOption();
  @Mixin private ClusterOption cluster = new ClusterOption();

  @Option(names = "--shard", hidden = true)
  private @Nullable String shard;

  @Override
  public Integer call() {
    if (shard != null) {
      throw new InputException(
          "optimize has no --shard, since each design that it tries follows from the last one's"
              + " result; use --master, or shard a sweep");
    }
    if (!(maxLoss >= LEAST_LOSS_DB && maxLoss <= MOST_LOSS_DB)) {
      throw new InputException("--max-loss must be from 0.001 to 10 dB, not " + maxLoss);
    }
    LoadedDesign loaded = source.load();
    List<String> pinnedValues = pins.stream().filter(it -> it.contains("=")).toList();
    // With the float that the budget is against, so that flow gives the winner the same loss.
    LoadedDesign start =
        LossMeter.withExactFloat(pinnedValues.isEmpty() ? loaded : source.loadWith(pinnedValues));
    source.requireApartFrom(study.out(start).resolve(OptimizeResult.DESIGN_FILE));
    source.requireApartFrom(study.out(start).resolve(OptimizeResult.UNCONFIRMED_FILE));
    Goal goal =
        new Goal(
            target.target(),
            maxLoss,
            new Pins(start, pins.stream().map(it -> it.replaceFirst("(?s)=.*", "")).toList()),
            uniform,
            budget.frames().orElse(Goal.defaultFrames(start.design(), target.target(), maxLoss)),
            Optional.ofNullable(timeLimit)
                .map(it -> Duration.ofSeconds(StudyOptions.requirePositive("--time-limit", it))),
            cost.cost());
    RunRecord record = study.record(source, start, arguments());
    return resume.run(
        study,
        start,
        cluster,
        run -> {
          OptimizeResult result =
              watch(
                  "Optimizing", it -> Optimization.of(record, goal, run.simulator(), it.atOnce()));
          println(result.text());
          result.warnings().forEach(this::warn);
          run.write(result::write);
          return result.hasWinner() ? ExitCodes.SUCCESS : ExitCodes.FAILED;
        });
  }

  private List<String> arguments() {
    List<String> arguments = new ArrayList<>(List.of("--max-loss", Numbers.plain(maxLoss)));
    pins.forEach(it -> arguments.addAll(List.of("--pin", it)));
    if (uniform) {
      arguments.add("--uniform");
    }
    if (timeLimit != null) {
      arguments.addAll(List.of("--time-limit", timeLimit.toString()));
    }
    arguments.addAll(cost.arguments());
    arguments.addAll(target.arguments());
    budget.frames().ifPresent(it -> arguments.addAll(List.of("--budget", Long.toString(it))));
    return arguments;
  }
}
