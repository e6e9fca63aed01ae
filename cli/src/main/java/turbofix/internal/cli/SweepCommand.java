package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardFile;
import turbofix.internal.study.sweep.Grid;
import turbofix.internal.study.sweep.Sweep;
import turbofix.internal.study.sweep.SweepResult;

/** {@code turbofix sweep}. */
@Command(
    name = "sweep",
    sortOptions = false,
    description = "Measures the loss and the cost over lists or ranges of any settings.")
final class SweepCommand extends CommandPart implements Callable<Integer>, ShardOption.Merging {
  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "BLOCK.KEY=VALUES",
      description =
          "A list, such as decoder.window=16,32, in which FROM:TO and FROM:STEP:TO may stand, as"
              + " in 'decoder.llr=s(4:7,0:2)'. Repeat it to try every combination.")
  private List<String> varied = new ArrayList<>();

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private BudgetOption budget = new BudgetOption();
  @Mixin private ResumeOption resume = new ResumeOption();
  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private ClusterOption cluster = new ClusterOption();
  @Mixin private ShardOption shard = new ShardOption();

  @Override
  public Integer call() {
    LoadedDesign loaded = LossMeter.withExactFloat(source.load());
    OptionalLong frames = budget.frames();
    RunRecord record = study.record(source, loaded, arguments(frames));
    if (shard.shard().isPresent()) {
      return runShard(record, shard.shard().get());
    }
    Sweep sweep = new Sweep(Grid.parse(varied), source::loadWith);
    return resume.run(
        study,
        loaded,
        cluster,
        run -> {
          note(sweep.plan());
          return report(run, record, measure(run, sweep));
        });
  }

  /**
   * A shard measures some of the points, and leaves the counts after each step of their searches.
   */
  private int runShard(RunRecord record, Shard part) {
    SweptDesigns variants = new SweptDesigns();
    Sweep sweep = new Sweep(Grid.parse(varied), variants.noting(source::loadWith));
    Function<LongRun, Map<String, String>> counts =
        run -> {
          note(sweep.plan());
          note("shard " + part + " takes " + sweep.keepOnly(part::owns) + " of them");
          measure(run, sweep);
          return run.checkpoint().steps();
        };
    List<String> options = arguments(budget.frames());
    return shard.run(
        study,
        resume,
        cluster,
        new ShardOption.Work(record, options, variants.conditions(), variants.of(part), counts));
  }

  /** Runs the whole sweep as if it were resumed, with every step's outcome at hand. */
  @Override
  public int merge(RunRecord record, List<ShardFile> shards) {
    Sweep sweep = new Sweep(Grid.parse(varied), SweptDesigns.replaying(shards));
    return resume.merge(
        study,
        record.loaded(),
        shards,
        run -> {
          shards.forEach(it -> run.checkpoint().adopt(it.counts()));
          return report(run, record, measure(run, sweep));
        });
  }

  private SweepResult measure(LongRun run, Sweep sweep) {
    return watch(
        "Simulating",
        it -> sweep.run(run.simulator(), target.target(), study.seed(), budget.frames(), it));
  }

  private int report(LongRun run, RunRecord record, SweepResult result) {
    println(result.text(record));
    result.warnings().forEach(this::warn);
    run.write(folder -> result.write(record, folder));
    return result.hasFigures() ? ExitCodes.SUCCESS : ExitCodes.FAILED;
  }

  private List<String> arguments(OptionalLong frames) {
    List<String> arguments = new ArrayList<>();
    varied.forEach(it -> arguments.addAll(List.of("--vary", it)));
    arguments.addAll(target.arguments());
    frames.ifPresent(it -> arguments.addAll(List.of("--budget", Long.toString(it))));
    return arguments;
  }
}
