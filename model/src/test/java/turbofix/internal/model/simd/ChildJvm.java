package turbofix.internal.model.simd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** For tests that depend on the JVM's options. */
final class ChildJvm {
  private ChildJvm() {}

  /** Runs a class of the tests, with options that are parted by spaces. */
  static ProcessBuilder of(String options, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}
