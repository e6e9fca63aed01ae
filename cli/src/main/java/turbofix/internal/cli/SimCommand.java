package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.ber.BerResult;
import turbofix.internal.study.ber.SnrAxis;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.TargetSearch;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardFile;
import turbofix.internal.study.shards.ShardedCounts;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Stopped;

/** {@code turbofix sim}. */
@Command(
    name = "sim",
    sortOptions = false,
    description = "Simulates error rates in float and bit-true arithmetic, and the loss in dB.")
final class SimCommand extends CommandPart implements Callable<Integer>, ShardOption.Merging {
  private static final String STOP_AT_TARGET = "--stop-at-target";

  @Mixin private DesignOptions source = new DesignOptions();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description = "FROM:STEP:TO, or a list such as -1,0,2.5 (default: around the target).")
  private @Nullable String ebn0;

  @Option(names = "--esn0", paramLabel = "DB", description = Ebn0List.ESN0_HELP)
  private @Nullable String esn0;

  @Mixin private ModelOption model = new ModelOption();

  @Option(names = "--frames", paramLabel = "N", description = "Run exactly N frames a point.")
  private @Nullable Long frames;

  @Option(
      names = "--frame-errors",
      paramLabel = "N",
      description = "Run a point until each model has N wrong frames (default: 100).")
  private @Nullable Long frameErrors;

  @Option(
      names = "--max-frames",
      paramLabel = "N",
      description = "End a point there, short of --frame-errors (default: 1e8 data bits).")
  private @Nullable Long maxFrames;

  @Mixin private TargetOption target = new TargetOption();

  @Option(
      names = STOP_AT_TARGET,
      description = "Skip the points after the first at which every model has reached the target.")
  private boolean stopAtTarget;

  @Option(
      names = "--split",
      description = "Split the loss into the algorithm's part and the word lengths' part.")
  private boolean split;

  @Mixin private StudyOptions study = new StudyOptions();
  @Mixin private ResumeOption resume = new ResumeOption();
  @Mixin private ClusterOption cluster = new ClusterOption();
  @Mixin private ShardOption shard = new ShardOption();

  @Override
  public Integer call() {
    LoadedDesign loaded = source.load();
    List<Double> points = points(loaded.design());
    StopRule rule = stopRule(loaded.design());
    Target goal = target.target();
    Function<LongRun, Simulation> simulation = simulation(loaded, points, rule);
    if (shard.shard().isPresent()) {
      return runShard(loaded, points, rule, simulation);
    }
    return resume.run(
        study,
        loaded,
        cluster,
        run -> {
          Curves curves = Stopped.orSoFar(() -> simulate(simulation.apply(run), points, rule));
          RunRecord record = study.record(source, loaded, arguments(loaded.design(), points, rule));
          return report(run, new BerResult(record, curves, goal));
        });
  }

  private int runShard(
      LoadedDesign loaded,
      List<Double> points,
      StopRule rule,
      Function<LongRun, Simulation> simulation) {
    if (points.isEmpty()) {
      throw new InputException(
          "--shard needs --ebn0 or --esn0, or every shard would repeat the whole search for the range");
    }
    if (stopAtTarget) {
      throw new InputException(
          STOP_AT_TARGET + " cannot go with --shard, since no shard sees all of a point's errors");
    }
    Shard part = shard.shard().orElseThrow();
    List<String> options = arguments(loaded.design(), points, rule);
    Function<LongRun, Map<String, String>> counts =
        run ->
            watch(
                "Simulating shard " + part,
                progress -> ShardedCounts.run(simulation.apply(run), part, points, rule, progress));
    RunRecord record = study.record(source, loaded, options);
    return shard.run(
        study, resume, cluster, new ShardOption.Work(record, options, Map.of(), Map.of(), counts));
  }

  @Override
  public int merge(RunRecord record, List<ShardFile> shards) {
    List<Double> points = points(record.loaded().design());
    StopRule rule = stopRule(record.loaded().design());
    Function<LongRun, Simulation> simulation = simulation(record.loaded(), points, rule);
    List<Map<String, String>> counts = shards.stream().map(ShardFile::counts).toList();
    return resume.merge(
        study,
        record.loaded(),
        shards,
        run -> {
          Simulation whole = simulation.apply(run);
          Curves curves =
              watch("Merging", it -> ShardedCounts.merge(whole, counts, points, rule, it));
          return report(run, new BerResult(record, curves, target.target()));
        });
  }

  private List<Double> points(Design design) {
    Ebn0List.requireOne(ebn0, esn0);
    if (esn0 != null) {
      return Ebn0List.parse("--esn0", esn0, design.esn0OffsetDb());
    }
    return new ArrayList<>(ebn0 == null ? List.of() : Ebn0List.parse(ebn0));
  }

  /** Refuses a wrong choice of models at once, before a run takes its folder. */
  private Function<LongRun, Simulation> simulation(
      LoadedDesign loaded, List<Double> points, StopRule rule) {
    List<Model> models = model.models(loaded.design());
    if (split && models.size() < 2) {
      throw new InputException("--split needs both the float and the fixed model");
    }
    double most =
        points.isEmpty()
            ? Double.POSITIVE_INFINITY
            : (double) points.size() * (double) rule.maxFrames();
    return run -> run.simulator().simulation(loaded, models, split, study.seed(), most);
  }

  private int report(LongRun run, BerResult result) {
    println(result.text());
    if (!split && result.loss() instanceof Loss.Measured) {
      println("Add --split to see how much of that is due to the word lengths.");
    }
    result.warnings().forEach(this::warn);
    run.write(result::write);
    return ExitCodes.SUCCESS;
  }

  /** Fills in the points, if there are none. */
  private Curves simulate(Simulation simulation, List<Double> points, StopRule rule) {
    if (points.isEmpty()) {
      points.addAll(
          watch("Finding the range", it -> TargetSearch.range(simulation, target.target(), it)));
    }
    Target end = stopAtTarget ? target.target() : null;
    Curves curves = watch("Simulating", it -> simulation.sweep(points, rule, end, it));
    double last = curves.points().get(curves.points().size() - 1).ebn0Db();
    if (stopAtTarget && last < Collections.max(points)) {
      note(
          "every model has reached %s at %s dB, so the later points were skipped"
              .formatted(target.target(), Numbers.plain(last)));
    }
    return curves;
  }

  private StopRule stopRule(Design design) {
    if (!design.carriesBits()) {
      requireNoErrorRates();
    }
    if (frames != null) {
      if (frameErrors != null || maxFrames != null) {
        throw new InputException(
            "--frames runs an exact count; to stop at whichever comes first,"
                + " use --frame-errors with --max-frames");
      }
      return StopRule.frames(StudyOptions.requirePositive("--frames", frames));
    }
    if (!design.carriesBits()) {
      return StopRule.frames(StopRule.DEFAULT_FRAMES);
    }
    long errors = Objects.requireNonNullElse(frameErrors, StopRule.DEFAULT_FRAME_ERRORS);
    long cap = Objects.requireNonNullElse(maxFrames, StopRule.defaultMaxFrames(design, errors));
    return new StopRule(
        StudyOptions.requirePositive("--frame-errors", errors),
        StudyOptions.requirePositive("--max-frames", cap));
  }

  private void requireNoErrorRates() {
    for (String option :
        List.of(
            "--frame-errors",
            "--max-frames",
            "--target-ber",
            "--target-fer",
            STOP_AT_TARGET,
            "--split")) {
      if (command().getParseResult().hasMatchedOption(option)) {
        throw new InputException(
            option + ": this design sends no bits, so it has no error rate; use --frames");
      }
    }
    if (ebn0 == null && esn0 == null) {
      throw new InputException(
          "this design sends no bits, so no error rate shows the range; give its SNR with --ebn0");
    }
  }

  private List<String> arguments(Design design, Collection<Double> points, StopRule rule) {
    List<String> arguments = new ArrayList<>();
    if (esn0 != null) {
      List<Double> given = points.stream().map(SnrAxis.esn0(design)::at).toList();
      arguments.addAll(List.of("--esn0", Ebn0List.format(given)));
    } else if (!points.isEmpty()) {
      arguments.addAll(List.of("--ebn0", Ebn0List.format(points)));
    }
    arguments.addAll(model.arguments());
    if (!design.carriesBits()) {
      arguments.addAll(List.of("--frames", Long.toString(rule.maxFrames())));
      return arguments;
    }
    if (frames == null) {
      arguments.addAll(List.of("--frame-errors", Long.toString(rule.frameErrors())));
    }
    arguments.add(frames == null ? "--max-frames" : "--frames");
    arguments.add(Long.toString(rule.maxFrames()));
    arguments.addAll(target.arguments());
    if (stopAtTarget) {
      arguments.add(STOP_AT_TARGET);
    }
    if (split) {
      arguments.add("--split");
    }
    return arguments;
  }
}
