package turbofix.internal.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;

/** Runs outside programs. */
final class Programs {
  private Programs() {}

  /** Returns what a program printed, or explains why it failed. */
  static String output(String program, String... arguments) {
    List<String> command = Stream.concat(Stream.of(program), Stream.of(arguments)).toList();
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new InputException(program + " failed:\n" + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new InputException("cannot run " + program + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("interrupted");
    }
  }
}
