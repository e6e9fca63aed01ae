package turbofix.internal.testbench.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.NumberOptions;

/**
 * Finds each signal's dump by name: among a folder's files, a table's columns or a VCD's signals.
 */
final class DumpFinder implements AutoCloseable {
  private final Path actual;
  private final Choice choice;
  private final boolean isFolder;
  private final List<Path> files;

  /** Null for a folder. */
  private final @Nullable DumpFile only;

  DumpFinder(Path actual, Choice choice, NumberOptions options) {
    this.actual = actual;
    this.choice = choice;
    isFolder = Files.isDirectory(actual);
    files = isFolder ? list(actual) : List.of(actual);
    only = isFolder ? null : new DumpFile(actual, options, waveNames(options));
  }

  private List<String> waveNames(NumberOptions options) {
    Stream<String> own =
        choice.signals().stream().filter(choice::requires).flatMap(it -> spellings(it).stream());
    Stream<String> given = choice.sources().values().stream().flatMap(List::stream);
    return Stream.of(own, given, options.chosen().stream()).flatMap(it -> it).toList();
  }

  List<Outcome> compare(List<Task> tasks) {
    return only == null ? tasks.stream().map(DumpFile::compare).toList() : only.compare(tasks);
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> paths = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    } catch (UncheckedIOException e) {
      throw new InputException("cannot read " + folder + ": " + e.getMessage());
    }
  }

  private static List<String> spellings(Signal signal) {
    return List.of(signal.fullName(), signal.block() + "_" + signal.name(), signal.name());
  }

  Optional<Dump> find(Signal signal) {
    List<String> sources = choice.sourcesOf(signal);
    if (isFolder) {
      return sources.isEmpty()
          ? byName(signal, this::fileCalled)
          : Optional.of(new Dump(actual.resolve(String.join(",", sources)), List.of()));
    }
    if (!sources.isEmpty() || choice.sources().size() == 1) {
      return Optional.of(new Dump(actual, sources));
    }
    return byName(signal, name -> partCalled(signal, name))
        .or(() -> byName(signal, this::fileCalled));
  }

  private Optional<Dump> byName(Signal signal, Function<String, Optional<Dump>> lookUp) {
    for (String name : spellings(signal)) {
      Optional<Dump> dump = lookUp.apply(name);
      if (dump.isPresent()) {
        List<Signal> namesakes =
            choice.signals().stream().filter(it -> it.name().equals(name)).toList();
        if (namesakes.size() > 1) {
          throw new InputException(
              "'%s' in %s could be any of %s; say which with --block"
                  .formatted(name, actual, Choice.names(namesakes)));
        }
        return dump;
      }
    }
    return Optional.empty();
  }

  private Optional<Dump> partCalled(Signal signal, String name) {
    // An input has a handshake of its own, so it is sampled only if the user names it.
    if (only == null || (only.isSampled() && !choice.requires(signal))) {
      return Optional.empty();
    }
    List<String> sources = only.sourcesCalled(name);
    return sources.isEmpty() ? Optional.empty() : Optional.of(new Dump(actual, sources));
  }

  private Optional<Dump> fileCalled(String name) {
    List<Path> found = files.stream().filter(it -> stem(it).equalsIgnoreCase(name)).toList();
    if (found.size() > 1) {
      throw new InputException(
          "%s and %s are both dumps of %s; remove one, or give --signal %s=FILE"
              .formatted(found.get(0), found.get(1), name, name));
    }
    return found.stream().findFirst().map(file -> new Dump(file, List.of()));
  }

  /** Turns {@code decoder/llr.txt} into {@code decoder.llr}. */
  private String stem(Path file) {
    List<String> parts = new ArrayList<>();
    (isFolder ? actual.relativize(file) : file.getFileName())
        .forEach(it -> parts.add(it.toString()));
    int last = parts.size() - 1;
    parts.set(last, parts.get(last).replaceFirst("\\.[^.]*$", ""));
    return String.join(".", parts);
  }

  @Override
  public void close() {
    if (only != null) {
      only.close();
    }
  }
}
