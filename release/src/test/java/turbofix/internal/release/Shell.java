package turbofix.internal.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A bash script's exit code, and all that it printed. */
record Shell(int exitCode, String output) {
  private static final int PATIENCE_MINUTES = 10;

  /** The script sees only these variables. */
  static Shell run(Path folder, Map<String, String> variables, String script) {
    try {
      Path log = Files.createTempFile("turbofix-shell", ".log");
      ProcessBuilder builder = new ProcessBuilder("bash", "-c", script);
      builder.environment().clear();
      builder.environment().putAll(variables);
      builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
      Process process = builder.start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
          throw new AssertionError("did not end: " + script);
        }
        return new Shell(process.exitValue(), Files.readString(log));
      } finally {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }
}
