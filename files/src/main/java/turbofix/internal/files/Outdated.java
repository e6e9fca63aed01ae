package turbofix.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** Results that no longer describe what is beside them. They are kept under a name that says so. */
public final class Outdated {
  private Outdated() {}

  /** For {@code report.html}, that is {@code report.outdated.html}. */
  public static Path nameOf(Path result) {
    return result.resolveSibling(
        String.valueOf(result.getFileName()).replaceFirst("(\\.\\w+)?$", ".outdated$1"));
  }

  /** Renames a result, if it is there, and returns its new path. */
  public static Optional<Path> setAside(Path result) {
    try {
      return Files.isRegularFile(result)
          ? Optional.of(Files.move(result, nameOf(result), StandardCopyOption.ATOMIC_MOVE))
          : Optional.empty();
    } catch (IOException e) {
      throw InputException.cannot("rename", result, e);
    }
  }
}
