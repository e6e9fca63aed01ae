package turbofix.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.FolderLock;
import turbofix.internal.files.ShellWords;
import turbofix.internal.files.Version;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.cluster.Build;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardFile;

/** Runs one part of a command, for farms that have only a job scheduler. */
final class ShardOption {
  private static final String OPTION = "--shard";
  private static final String NAME = "name";
  private static final String TEXT = "text";

  /** A command whose shards {@code merge} can join. */
  interface Merging {
    /** Called with the options of the unsharded run, but with no design file to read. */
    int merge(RunRecord record, List<ShardFile> shards);
  }

  /**
   * What a command has to say about a sharded run.
   *
   * @param options its own, with every default spelled out
   * @param conditions whatever else its shards must agree on
   * @param designs any more texts that its merge needs from this shard
   */
  record Work(
      RunRecord record,
      List<String> options,
      Map<String, String> conditions,
      Map<String, String> designs,
      Function<LongRun, Map<String, String>> counts) {}

  @Option(
      names = OPTION,
      paramLabel = "I/N",
      description = "Run only part I of N, counted from 1; turbofix merge joins the parts.")
  private @Nullable String shard;

  Optional<Shard> shard() {
    return Optional.ofNullable(shard).map(Shard::parse);
  }

  /** Runs the shard in a folder of its own, and writes its file there once it is finished. */
  @SuppressWarnings("try") // The lock is only held.
  int run(StudyOptions study, ResumeOption resume, ClusterOption cluster, Work work) {
    Path folder = study.out(work.record().loaded()).resolve(shard().orElseThrow().folder());
    try (FolderLock lock = new FolderLock(folder, study::warn)) {
      return runIn(folder, study, resume, cluster, work);
    }
  }

  private int runIn(
      Path folder, StudyOptions study, ResumeOption resume, ClusterOption cluster, Work work) {
    Shard part = shard().orElseThrow();
    RunRecord record = work.record();
    String command = record.arguments().get(0);
    Path file = folder.resolve(command + ShardFile.SUFFIX);
    Conditions conditions =
        new Conditions(conditions(command, work), resume.defaults(record.loaded()));
    LongRun.Plan plan =
        resume.plan(command, conditions.with(OPTION, part.toString()), folder, cluster);
    if (plan.resume() && Files.exists(file) && !Files.exists(plan.checkpoint())) {
      ShardFile earlier = ShardFile.read(file);
      if (earlier.shard().equals(part) && conditions.changesSince(earlier.run()).isEmpty()) {
        String release =
            conditions.isOtherReleaseThan(earlier.run())
                ? ", by turbofix " + earlier.run().get(Conditions.RELEASE)
                : "";
        study.println("Shard " + part + " is finished already" + release + ": " + file);
        return ExitCodes.SUCCESS;
      }
    }
    Map<String, String> designs = new LinkedHashMap<>(work.designs());
    designs.put(NAME, record.name());
    designs.put(TEXT, record.loaded().text());
    return LongRun.perform(
        plan,
        study,
        run -> {
          Map<String, String> counts = work.counts().apply(run);
          if (run.simulator().wasStopped()) {
            return ExitCodes.STOPPED;
          }
          // Those that it began with, so that it fits its siblings whichever release ends it.
          Map<String, String> shared = new LinkedHashMap<>(run.checkpoint().conditions());
          shared.remove(OPTION);
          run.keep(
              () -> new ShardFile(part, shared, record.arguments(), designs, counts).write(file));
          study.println(
              "Wrote "
                  + file
                  + "\nOnce all shards are finished, run: turbofix merge "
                  + ShellWords.join(List.of(study.out(record.loaded()).toString())));
          return ExitCodes.SUCCESS;
        });
  }

  /** The design that a shard ran. */
  static LoadedDesign design(ShardFile shard) {
    return DesignFile.parse(
        shard.designs().get(NAME) + ".tfx", shard.designs().getOrDefault(TEXT, ""), List.of());
  }

  private static Map<String, String> conditions(String command, Work work) {
    Map<String, String> conditions = new LinkedHashMap<>();
    conditions.put("the command", command);
    conditions.put(Conditions.RELEASE, Version.current());
    conditions.put(Conditions.BUILD, Build.id());
    conditions.put("--seed", Long.toString(work.record().seed()));
    List<String> words = work.options();
    for (int i = 0; i < words.size(); i++) {
      String option = words.get(i);
      boolean hasValue = i + 1 < words.size() && !words.get(i + 1).startsWith("--");
      conditions.merge(option, hasValue ? words.get(++i) : "set", (a, b) -> a + " " + b);
    }
    conditions.putAll(work.record().loaded().settings());
    conditions.putAll(work.conditions());
    return conditions;
  }
}
