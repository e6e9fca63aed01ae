package turbofix.internal.testbench.regress;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import turbofix.internal.files.ExitHooks;

/**
 * A finished run of an outside program.
 *
 * @param output both of its streams; the middle of a long one is left out
 */
public record Run(boolean succeeded, boolean timedOut, String output) {
  private static final int KEPT_BYTES = 1 << 18;
  private static final int POLL_MILLIS = 100;

  /** Runs a command with no shell. It and its children end at the timeout, or with the JVM. */
  public static Run of(Toolbox toolbox, List<String> command, Path folder, Duration timeout) {
    return of(toolbox, command, folder, timeout, () -> false);
  }

  /** The same, but the time is also up once {@code hopeless} says so. */
  static Run of(
      Toolbox toolbox,
      List<String> command,
      Path folder,
      Duration timeout,
      BooleanSupplier hopeless) {
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, toolbox.find(command.get(0)).map(Path::toString).orElse(command.get(0)));
    ProcessBuilder builder = new ProcessBuilder(resolved).directory(folder.toFile());
    // A make that started turbofix must not pass on its flags, such as -i or -n.
    builder.environment().keySet().removeAll(List.of("MAKEFLAGS", "GNUMAKEFLAGS", "MAKEFILES"));
    builder.environment().put("PATH", toolbox.searchPath());
    try {
      File log = Files.createTempFile(folder, "run", ".log").toFile();
      Process process = builder.redirectErrorStream(true).redirectOutput(log).start();
      process.getOutputStream().close();
      boolean ended = await(process, timeout, hopeless);
      return new Run(ended && process.exitValue() == 0, !ended, read(log.toPath()));
    } catch (IOException e) {
      return new Run(false, false, "cannot run " + command.get(0) + ": " + e.getMessage());
    }
  }

  private static boolean await(Process process, Duration timeout, BooleanSupplier hopeless) {
    Thread onExit = new Thread(() -> kill(process));
    try {
      // This throws if the JVM is stopping already, and the process must not outlive it then.
      Runtime.getRuntime().addShutdownHook(onExit);
      long start = System.nanoTime();
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - start > timeout.toNanos() || hopeless.getAsBoolean()) {
          return false;
        }
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      kill(process);
      ExitHooks.remove(onExit);
    }
  }

  private static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static String read(Path log) throws IOException {
    try (InputStream bytes = Files.newInputStream(log)) {
      String head = new String(bytes.readNBytes(KEPT_BYTES), StandardCharsets.UTF_8);
      long skipped = Math.max(0, Files.size(log) - 2L * KEPT_BYTES);
      bytes.skipNBytes(skipped);
      String tail = new String(bytes.readNBytes(KEPT_BYTES), StandardCharsets.UTF_8);
      return head + (skipped > 0 ? "\n...\n" : "") + tail;
    }
  }
}
