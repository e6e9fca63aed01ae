package turbofix.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new temporary folder, which is removed on closing, or when the JVM is told to stop. */
public final class Scratch implements AutoCloseable {
  private static final String PREFIX = "turbofix-";

  private final Path path;
  private final Thread onExit = new Thread(() -> remove(path()));

  /** Makes it in the system's temporary folder. */
  public Scratch() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public Scratch(Path parent) {
    try {
      path = Files.createTempDirectory(Files.createDirectories(parent), PREFIX);
    } catch (IOException e) {
      throw InputException.cannot("write in", parent, e);
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Removes those of killed runs, from a folder that the caller has locked. */
  public static void removeLeftovers(Path parent) {
    // The JDK appends a random 64-bit number.
    AtomicFiles.named(parent, PREFIX + "\\d{15,20}").forEach(Scratch::remove);
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    remove(path);
    ExitHooks.remove(onExit);
  }

  /** Links are removed, and never followed. What cannot be removed is only litter. */
  private static void remove(Path path) {
    try (Stream<Path> paths = Files.walk(path)) {
      paths.sorted(Comparator.reverseOrder()).forEach(it -> it.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      path.toFile().deleteOnExit();
    }
  }
}
