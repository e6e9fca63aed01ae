package turbofix.internal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page's commands in bash, in their order, in a scratch folder. docs/architecture.md has
 * the rules, and target/examples.tsv what became of each. -Dturbofix.pages=REGEX picks some pages.
 */
class ExamplesTest {
  private static final String ADVICE =
      """
      %s
      An example in %s failed. A page's examples run in order, from a folder with designs/ and examples/.
      - If the example is wrong, mend it. Placeholders are in CAPITALS.
      - If it needs a file of the reader's, or another page's, make it in release/src/test/shell/setup/%s.sh.
      - If it needs another program, allow it or stand in for it in release/src/test/shell/page.sh.
      - If the block is output and not commands, fence it with ```text.
      """;

  @TempDir static Path channel;
  private static Process server;

  static Stream<Page> pages() throws IOException {
    return Page.all().stream()
        .filter(page -> page.name().matches(System.getProperty("turbofix.pages", ".*")))
        .filter(page -> !new PageScript(page).text().isBlank());
  }

  /** The server finds no outside tool, and draws no chart: other tests cover both, at length. */
  @BeforeAll
  static void startServer() throws IOException {
    Path work = Files.createDirectory(channel.resolve("work"));
    assertThat(Shell.run(channel, variables(), "mkfifo request reply").exitCode()).isZero();
    ProcessBuilder builder =
        new ProcessBuilder(
            variables().get("JAVA"),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--limit-modules=java.base,java.sql",
            "--class-path=" + System.getProperty("java.class.path"),
            ExampleServer.class.getName(),
            channel.toString());
    builder.environment().remove("PATH");
    builder.redirectErrorStream(true).redirectOutput(Path.of("target", "examples.log").toFile());
    server = builder.directory(work.toFile()).start();
  }

  private static Map<String, String> variables() {
    return Map.of(
        "PATH", System.getenv("PATH"),
        "ROOT", Page.ROOT.toString(),
        "CHANNEL", channel.toString(),
        "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "CLASSPATH", System.getProperty("java.class.path"));
  }

  @AfterAll
  static void stopServerAndCount() throws IOException {
    server.destroy();
    List<String> ledger = Files.readAllLines(channel.resolve("ledger"));
    Files.write(Path.of("target", "examples.tsv"), ledger);
    Map<String, Long> counts =
        ledger.stream()
            .filter(line -> !line.startsWith("setup"))
            .collect(
                Collectors.groupingBy(
                    it -> it.split("\t")[1], TreeMap::new, Collectors.counting()));
    System.out.println("The manual's examples: " + counts);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRunAndPrintWhatIsShown(Page page) throws IOException {
    PageScript script = new PageScript(page);
    Files.writeString(channel.resolve("examples.sh"), script.text());

    Shell shell =
        Shell.run(
            channel.resolve("work"),
            variables(),
            "exec bash \"$ROOT/release/src/test/shell/page.sh\" " + page.name());

    assertThat(shell.exitCode())
        .withFailMessage(ADVICE, shell.output(), page, page.name())
        .isZero();
    for (PageScript.Step step : script.steps()) {
      String output = Files.readString(channel.resolve("step-" + step.line()));
      assertThat(step.pattern().matcher(output).matches())
          .withFailMessage("%s:%s must show what is now printed:%n%s", page, step.line(), output)
          .isTrue();
    }
  }
}
