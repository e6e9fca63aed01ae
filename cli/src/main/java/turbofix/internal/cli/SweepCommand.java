package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardFile;
import turbofix.internal.study.sweep.Grid;
import turbofix.internal.study.sweep.Sweep;
import turbofix.internal.study.sweep.SweepReport;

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

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description =
          "Measure error rates and measures at this one Eb/N0, in place of the loss. Each point runs --budget frames (default: 1000).")
  private @Nullable String ebn0;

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
    Sweep sweep = new Sweep(Grid.parse(varied), ebn0 == null, source::loadWith);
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
    Sweep sweep = new Sweep(Grid.parse(varied), ebn0 == null, variants.noting(source::loadWith));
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
    Sweep sweep = new Sweep(Grid.parse(varied), ebn0 == null, SweptDesigns.replaying(shards));
    return resume.merge(
        study,
        record.loaded(),
        shards,
        run -> {
          shards.forEach(it -> run.checkpoint().adopt(it.counts()));
          return report(run, record, measure(run, sweep));
        });
  }

  private SweepReport measure(LongRun run, Sweep sweep) {
    return watch(
        "Simulating",
        it ->
            ebn0 == null
                ? sweep.run(run.simulator(), target.target(), study.seed(), budget.frames(), it)
                : sweep.runAt(
                    run.simulator(),
                    point(ebn0),
                    study.seed(),
                    budget.frames().orElse(StopRule.DEFAULT_FRAMES),
                    it));
  }

  private double point(String text) {
    List<Double> points = Ebn0List.parse(text);
    if (points.size() > 1) {
      throw new InputException("--ebn0: a sweep takes one value; for a curve, use sim");
    }
    if (Stream.of("--target-ber", "--target-fer")
        .anyMatch(command().getParseResult()::hasMatchedOption)) {
      throw new InputException("--ebn0 measures no loss, so it takes no target");
    }
    return points.get(0);
  }

  private int report(LongRun run, RunRecord record, SweepReport result) {
    println(result.text(record));
    result.warnings().forEach(this::warn);
    run.write(folder -> result.write(record, folder));
    return result.hasFigures() ? ExitCodes.SUCCESS : ExitCodes.FAILED;
  }

  private List<String> arguments(OptionalLong frames) {
    List<String> arguments = new ArrayList<>();
    varied.forEach(it -> arguments.addAll(List.of("--vary", it)));
    arguments.addAll(
        ebn0 == null
            ? target.arguments()
            : List.of("--ebn0", Ebn0List.format(List.of(point(ebn0)))));
    frames.ifPresent(it -> arguments.addAll(List.of("--budget", Long.toString(it))));
    return arguments;
  }
}
