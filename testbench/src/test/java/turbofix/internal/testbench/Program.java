package turbofix.internal.testbench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** An outside program's exit code, and all that it printed. */
public record Program(int exitCode, String output) {
  public static Program run(Path folder, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("MAKEFLAGS");
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Program(process.waitFor(), output);
  }

  /** Newer releases of Verilator end even a clean run with their time and memory. */
  public Program withoutVerilatorReport() {
    String report = "(?m)^- (V e r i l a t i o n |Verilator: (Built from|Walltime) ).*\\n";
    return new Program(exitCode, output.replaceAll(report, ""));
  }
}
