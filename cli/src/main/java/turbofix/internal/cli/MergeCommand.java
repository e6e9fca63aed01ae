package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.files.FolderLock;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Version;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.checkpoint.Conditions;
import turbofix.internal.study.cluster.Build;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.shards.ShardFile;
import turbofix.internal.study.shards.ShardSet;

/** {@code turbofix merge}. */
@Command(
    name = "merge",
    sortOptions = false,
    description = "Joins the shards of a sim or a sweep into the results of the whole run.")
final class MergeCommand extends CommandPart implements Callable<Integer> {

  @Parameters(
      arity = "1..*",
      paramLabel = "SHARDS",
      description = "The folder that the shards wrote to, or their own folders or .shard files.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private OutOption out = new OutOption();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the last frames of a point that errors end (default: all cores).")
  private @Nullable Integer threads;

  @Option(names = "--resume", description = "Go on with a merge that was stopped or killed.")
  private boolean resume;

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public Integer call() {
    List<ShardFile> shards = ShardSet.read(paths);
    ShardFile first = shards.get(0);
    LoadedDesign design = ShardOption.design(first);
    List<String> stored = first.arguments();

    // The sharded command reads its own options again, and so writes just what it would have.
    List<String> words = new ArrayList<>(stored.subList(2, stored.size()));
    words.addAll(List.of("--out=" + out.folder(design), "unread.tfx"));
    if (threads != null) {
      words.add("--threads=" + threads);
    }
    if (resume) {
      words.add("--resume");
    }
    CommandLine sharded = command().getParent().getSubcommands().get(stored.get(0));
    if (sharded == null || !(sharded.getCommand() instanceof ShardOption.Merging merging)) {
      throw new InputException("this turbofix cannot merge shards of " + stored.get(0));
    }
    warnOfAnotherBuild(first);
    sharded.parseArgs(words.toArray(String[]::new));
    long seed = Long.parseLong(first.run().getOrDefault("--seed", ""));
    try (FolderLock lock = new FolderLock(out.folder(design), this::warn)) {
      return merging.merge(new RunRecord(design, seed, stored), shards);
    }
  }

  /** Stored shards outlive their release. A merge may simulate, though, so the user must know. */
  private void warnOfAnotherBuild(ShardFile shard) {
    String build = shard.run().get(Conditions.BUILD);
    if (!Build.id().equals(build)) {
      warn(
          "the shards are from turbofix %s, build %s, and this is %s, build %s;"
                  .formatted(
                      shard.run().get(Conditions.RELEASE), build, Version.current(), Build.id())
              + " the results name this release, and any last frames of a point run on it");
    }
  }
}
