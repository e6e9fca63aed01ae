package turbofix.internal.release.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A process, with both its outputs in a file. */
final class Child {
  private static final long POLL_MILLIS = 50;

  private final Process process;
  private final Path log;

  Child(ProcessBuilder builder, Path log) throws IOException {
    this.log = log;
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  String output() {
    return text(log);
  }

  /** Waits for the end. */
  int exitCode() {
    awaitEnd(() -> {});
    return process.exitValue();
  }

  Child succeeded() {
    if (exitCode() != 0) {
      throw new IllegalStateException("exit code " + exitCode() + ", after:\n" + output());
    }
    return this;
  }

  void awaitOutput(String words) {
    await(() -> output().contains(words));
  }

  /** Waits for something that must happen while this process runs. */
  void await(BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean()) {
        if (process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          throw new IllegalStateException("ended too soon, after:\n" + output());
        }
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("still waiting, after:\n" + output(), e);
    }
  }

  /** Waits for the end, and takes a sample now and then. */
  void awaitEnd(Runnable sample) {
    try {
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        sample.run();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("still running, after:\n" + output(), e);
    }
  }

  /** Zero once it has ended. */
  double cpuSeconds() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
  }

  static void signal(ProcessHandle target, String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + target.pid()).start().waitFor();
  }

  /** A file's text so far; empty until it exists. */
  static String text(Path file) {
    try {
      return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
