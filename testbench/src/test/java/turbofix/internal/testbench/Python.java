package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs programs with the Python that {@code ./check} has set up, and a folder of packages. */
record Python(Path site) {
  private static final Path BIN = Path.of("..", "target", "python", "bin").toAbsolutePath();

  Program run(Path folder, String... command) throws IOException, InterruptedException {
    assertThat(BIN).as("./check makes this environment").isDirectory();
    List<String> words = new ArrayList<>(List.of("env", "PYTHONPATH=" + site));
    words.add("PATH=" + BIN + File.pathSeparator + System.getenv("PATH"));
    words.addAll(List.of(command));
    return Program.run(folder, words.toArray(String[]::new));
  }

  /** Returns what a command has printed, if it succeeds. */
  String require(Path folder, String... command) throws IOException, InterruptedException {
    Program program = run(folder, command);
    assertThat(program.exitCode()).as(program.output()).isZero();
    return program.output();
  }

  /** Installs the packages of some generated folders, with no network. */
  void install(Path... kits) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "pip install --no-index --no-deps --no-build-isolation --no-compile".split(" ")));
    words.add("--target=" + site);
    for (Path kit : kits) {
      words.add(kit.resolve("python").toString());
    }
    require(kits[0], words.toArray(String[]::new));
  }
}
