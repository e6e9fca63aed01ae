package turbofix.internal.study.shards;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.NumberRanges;
import turbofix.internal.study.checkpoint.Conditions;

/** Finds the shards of one run, and makes sure that each is there once. */
public final class ShardSet {
  private static final int MOST_NAMED = 8;

  private final SortedMap<Integer, ShardFile> shards = new TreeMap<>();
  private final SortedMap<Integer, Path> places = new TreeMap<>();
  private final List<Path> checkpoints = new ArrayList<>();

  private ShardSet() {}

  /**
   * Returns all shards of a run, in order.
   *
   * @param paths shard files, shards' folders, or folders of those
   */
  public static List<ShardFile> read(List<Path> paths) {
    ShardSet set = new ShardSet();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        set.search(path);
      } else {
        set.add(path, readNamed(path));
      }
    }
    set.requireAll(paths);
    return List.copyOf(set.shards.values());
  }

  private void search(Path folder) {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
      files = tree.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    } catch (UncheckedIOException e) {
      throw InputException.cannot("read", folder, Objects.requireNonNull(e.getCause()));
    }
    for (Path file : files) {
      String name = file.getFileName().toString();
      // A copy by way of macOS leaves a hidden companion beside each file.
      if (name.endsWith(ShardFile.SUFFIX) && !name.startsWith(".")) {
        add(file, ShardFile.read(file));
      } else if (name.endsWith(".checkpoint") && folderOf(file).startsWith("shard-")) {
        checkpoints.add(file);
      }
    }
  }

  /** A pattern such as out/lte/* also names results, which nobody must be advised to delete. */
  private static ShardFile readNamed(Path file) {
    try {
      return ShardFile.read(file);
    } catch (InputException e) {
      if (file.toString().endsWith(ShardFile.SUFFIX) || !Files.isReadable(file)) {
        throw e;
      }
      throw new InputException(
          file + " is no shard that this turbofix can read; name .shard files, or their folders");
    }
  }

  private void add(Path file, ShardFile next) {
    Path checkpoint = file.resolveSibling(next.arguments().get(0) + ".checkpoint");
    if (folderOf(file).equals(next.shard().folder()) && Files.exists(checkpoint)) {
      throw new InputException(
          file + " is older than the run in its folder" + unfinished(List.of(checkpoint)));
    }
    if (!shards.isEmpty()) {
      requireSameRun(file, next);
    }
    Path earlier = places.putIfAbsent(next.shard().index(), file);
    if (earlier != null) {
      throw new InputException(
          "%s and %s are both shard %s, which would count twice; leave one out"
              .formatted(earlier, file, next.shard()));
    }
    shards.put(next.shard().index(), next);
  }

  private void requireSameRun(Path file, ShardFile next) {
    ShardFile first = first();
    Path firstFile = places.get(first.shard().index());
    List<String> differences =
        Conditions.differences(first.run(), next.run(), "%s is %s in one and %s in the other");
    if (!differences.isEmpty()) {
      throw new InputException(
          "%s and %s are from different runs: %s"
              .formatted(firstFile, file, String.join("; ", differences)));
    }
    if (next.shard().count() != first.shard().count()) {
      throw new InputException(
          ("%s is shard %s and %s is shard %s; shards of different N overlap or leave gaps, so"
                  + " name those of one N alone")
              .formatted(firstFile, first.shard(), file, next.shard()));
    }
  }

  private void requireAll(List<Path> paths) {
    if (shards.isEmpty()) {
      throw new InputException(
          "there is no finished shard in "
              + few(paths)
              + (checkpoints.isEmpty()
                  ? "; sim and sweep write them with --shard I/N"
                  : unfinished(checkpoints)));
    }
    int count = first().shard().count();
    List<Integer> missing =
        IntStream.rangeClosed(1, count).filter(it -> !shards.containsKey(it)).boxed().toList();
    if (missing.isEmpty()) {
      return;
    }
    Set<String> folders =
        missing.stream().map(it -> new Shard(it, count).folder()).collect(Collectors.toSet());
    List<Path> begun = checkpoints.stream().filter(it -> folders.contains(folderOf(it))).toList();
    // As in "2,5-9", which schedulers take as the indices of a job array.
    throw new InputException(
        (missing.size() == 1 ? "shard %s of %s is missing" : "shards %s of %s are missing")
                .formatted(String.join(",", NumberRanges.of(missing)), count)
            + (begun.isEmpty() ? "" : unfinished(begun)));
  }

  private ShardFile first() {
    return shards.values().iterator().next();
  }

  private static String unfinished(List<Path> checkpoints) {
    return "; unfinished: "
        + few(checkpoints.stream().map(ShardSet::folderOf).toList())
        + "; wait for any that still run, and repeat the others' commands with --resume";
  }

  private static String folderOf(Path file) {
    return String.valueOf(file.toAbsolutePath().normalize().resolveSibling("").getFileName());
  }

  private static String few(List<?> items) {
    return items.stream().limit(MOST_NAMED).map(Object::toString).collect(Collectors.joining(", "))
        + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
  }
}
