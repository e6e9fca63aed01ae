package turbofix.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

/** The design file and its overrides, for every command that takes one. */
final class DesignOptions extends CommandPart {

  @Parameters(index = "0", paramLabel = "DESIGN", description = "The design file (.tfx).")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "BLOCK.KEY=VALUE",
      description = "Overrides a setting, such as system.frame=512. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  private final Set<String> noted = ConcurrentHashMap.newKeySet();

  /** Reads the design, and tells the user of any settings that it leaves out or does not need. */
  LoadedDesign load() {
    LoadedDesign loaded = loadWith(List.of());
    if (Files.isRegularFile(file) && file.toFile().length() == 0) {
      note(file + " is empty, so whatever --set does not name stands at its default");
    }
    if (!loaded.ignored().isEmpty()) {
      noteOnce("ignored, since they no longer apply: " + String.join(", ", loaded.ignored()));
    }
    return loaded;
  }

  /** Reads the design with further overrides, which have the last word. */
  LoadedDesign loadWith(List<String> more) {
    List<String> all = Stream.concat(overrides.stream(), more.stream()).toList();
    LoadedDesign loaded = DesignFile.load(file, all);
    loaded.idleNotes(all).forEach(this::noteOnce);
    return loaded;
  }

  /** Once only, since a sweep reads the design for each of its points. */
  private void noteOnce(String text) {
    if (noted.add(text)) {
      note(text);
    }
  }

  /** Refuses a run that would write over its own design file. */
  void requireApartFrom(Path result) {
    try {
      if (Files.exists(result) && Files.isSameFile(file, result)) {
        throw new InputException("this run would write over " + file + "; give another --out");
      }
    } catch (IOException e) {
      throw InputException.cannot("read", result, e);
    }
  }

  /** The design's name, even if it cannot be read. */
  String name() {
    return DesignFile.stem(file.toString());
  }

  List<String> overrides() {
    return List.copyOf(overrides);
  }

  /** The arguments that name this design again, not yet quoted for a shell. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>(List.of(file.toString()));
    overrides.forEach(override -> arguments.addAll(List.of("--set", override)));
    return arguments;
  }
}
