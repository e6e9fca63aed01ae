package turbofix.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file that marks a folder while a set of its files is being replaced. If the run is killed,
 * the mark stays until a later one has replaced the whole set.
 */
public record Unfinished(Path file) {
  /** The mark of one of a folder's sets; the empty name is that of its generated files. */
  public static Unfinished of(Path folder, String set) {
    return new Unfinished(
        folder.resolve("TURBOFIX-UNFINISHED" + (set.isEmpty() ? "" : "-" + set) + ".txt"));
  }

  public void mark() {
    AtomicFiles.write(
        file,
        """
        turbofix began to replace files in this folder, and has not finished.
        They may be a mix of old and new ones. Run the command again; it then removes this file.
        """);
  }

  public boolean isMarked() {
    return Files.exists(file);
  }

  public void clear() {
    AtomicFiles.delete(file);
  }
}
