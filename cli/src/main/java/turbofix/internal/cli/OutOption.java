package turbofix.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.language.LoadedDesign;

/** Where a command writes. */
final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default: out/<design name>).")
  private @Nullable Path out;

  boolean isGiven() {
    return out != null;
  }

  Path folder(LoadedDesign design) {
    return folder(design.name());
  }

  Path folder(String design) {
    // A file named "...tfx" must not lead out of the folder.
    String name = design.matches("\\.*") ? "design" : design;
    return out != null ? out : Path.of("out", name);
  }
}
