package turbofix.internal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.Version;

/** The launcher among the JVM options that a user or a site may have set. */
class LauncherTest {
  private static final String VERSION = "turbofix " + Version.current() + "\n";

  @TempDir static Path home;

  @BeforeAll
  static void install() throws IOException {
    Map<String, String> files =
        Map.of(
            "turbofix", "turbofix",
            "config/jvm.options", "config/jvm.options",
            "lib/turbofix.jar", "cli/target/turbofix.jar");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(home.resolve(file.getKey()).getParent());
      Files.copy(Path.of("..", file.getValue()), home.resolve(file.getKey()));
    }
  }

  /** Large pages that are not there draw a warning, as transparent ones do where they are off. */
  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC -Xloggc:gc.log",
    "JDK_JAVA_OPTIONS, -XX:+UseSerialGC -Xloggc:gc.log",
    "_JAVA_OPTIONS, -XX:+UseG1GC",
    "TURBOFIX_JAVA_OPTS, -XX:+UseSerialGC -XX:-UseTransparentHugePages -XX:+UseLargePages"
  })
  void anotherCollectorWorksAndNoWarningIsAmongTheResults(String variable, String options) {
    assertThat(launch(variable, options, "2>/dev/null")).isEqualTo(new Shell(0, VERSION));
  }

  @ParameterizedTest
  @CsvSource({"TURBOFIX_JAVA_OPTS, -Xmx1k, heap", "JAVA_TOOL_OPTIONS, -Xmx8gb, -Xmx8gb"})
  void aJvmThatCannotStartIsNoMismatch(String variable, String options, String cause) {
    Shell shell = launch(variable, options, ">/dev/null");

    assertThat(shell.exitCode()).isEqualTo(3);
    assertThat(shell.output()).contains("Java could not start", cause);
  }

  private static Shell launch(String variable, String options, String redirection) {
    Map<String, String> variables =
        Map.of(
            "PATH",
            System.getenv("PATH"),
            "JAVA_HOME",
            System.getProperty("java.home"),
            variable,
            options);
    return Shell.run(home, variables, "bash turbofix --version " + redirection);
  }
}
