package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import turbofix.internal.files.Version;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.shards.ShardFile;

/**
 * Makes a command's long run safe: it can be stopped, killed and resumed. Its work must take the
 * same steps for the same counts, whatever the clock says. {@link SweepCommand} is an example.
 */
final class ResumeOption extends CommandPart {
  /** These change no step's counts. The settings stand for {@code --set}. */
  private static final Set<String> FREE =
      Set.of(
          "--resume",
          "--threads",
          "--master",
          "--out",
          "--set",
          "--force",
          "--install-tools",
          "--time-limit");

  @Option(
      names = "--resume",
      description = "Go on with this command's stopped or killed run, from its checkpoint.")
  private boolean resume;

  /**
   * Returns the exit code of {@code work}, unless the run was stopped. The cluster is null for a
   * command that cannot run on one.
   */
  int run(
      StudyOptions study,
      LoadedDesign design,
      @Nullable ClusterOption cluster,
      ToIntFunction<LongRun> work) {
    LongRun.Plan plan =
        plan(command().getCommandName(), conditions(design), study.out(design), cluster);
    return LongRun.perform(plan, study, work);
  }

  /** The same, for the merge of this command's shards. */
  int merge(
      StudyOptions study,
      LoadedDesign design,
      List<ShardFile> shards,
      ToIntFunction<LongRun> work) {
    Conditions conditions = new Conditions(shards.get(0).run(), defaults(design));
    return LongRun.perform(plan("merge", conditions, study.out(design), null), study, work);
  }

  LongRun.Plan plan(
      String name, Conditions conditions, Path folder, @Nullable ClusterOption cluster) {
    return new LongRun.Plan(name, conditions, resume, folder, cluster);
  }

  /** What a resumed run must share with the one that it continues. */
  private Conditions conditions(LoadedDesign design) {
    Map<String, String> conditions = new LinkedHashMap<>();
    conditions.put(Conditions.RELEASE, Version.current());
    for (OptionSpec option : command().getCommandSpec().options()) {
      if (FREE.contains(option.longestName())) {
        continue;
      }
      Object value = option.getValue();
      if (value instanceof Number || value instanceof Boolean || value instanceof Enum) {
        conditions.put(option.longestName(), value.toString());
      } else if (!option.originalStringValues().isEmpty()) {
        conditions.put(option.longestName(), String.join(" ", option.originalStringValues()));
      }
    }
    conditions.putAll(design.settings());
    return new Conditions(conditions, defaults(design));
  }

  /** The options and settings that stand at their defaults. */
  Set<String> defaults(LoadedDesign design) {
    ParseResult given = command().getParseResult();
    return Stream.concat(
            command().getCommandSpec().options().stream()
                .filter(it -> !given.hasMatchedOption(it) || isInitial(it))
                .map(OptionSpec::longestName),
            design.settings().keySet().stream().filter(design::isDefault))
        .collect(Collectors.toSet());
  }

  /** A collection may be filled in place, and would then always equal its initial value. */
  private static boolean isInitial(OptionSpec option) {
    return !option.isMultiValue() && Objects.equals(option.getValue(), option.initialValue());
  }
}
