package turbofix.internal.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.files.Version;

/** The archive, unpacked read-only under an awkward name, on a machine with only a JDK. */
class ArchiveTest {
  private static final String NAME = "turbofix-" + Version.current();

  /** Runs this short end sooner than the JIT or the kernels would pay off. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -Dturbofix.simd=off";

  @TempDir static Path machine;
  private static Path home;
  @TempDir Path work;

  @BeforeAll
  static void install() {
    home = machine.resolve("my tools").resolve(NAME);
    administer(
        """
        mkdir 'my tools' bin
        tar -xzf "$ARCHIVE" -C 'my tools'
        chmod -R a-w 'my tools'
        ln -s "$JDK/bin/java" $(type -P bash dirname readlink) bin/
        ln -s "../my tools/$NAME/bin/turbofix" bin/
        touch installed
        """);
  }

  /** The superuser can write to a read-only folder, so that alone would prove nothing. */
  @AfterAll
  static void nothingWasWrittenToTheInstallation() {
    assertThat(administer("find 'my tools' -newer installed; chmod -R u+w 'my tools'; rm -r bin"))
        .isEmpty();
  }

  private static String administer(String script) {
    Map<String, String> variables =
        Map.of(
            "PATH", System.getenv("PATH"),
            "ARCHIVE", Path.of("target", NAME + ".tar.gz").toAbsolutePath().toString(),
            "JDK", System.getProperty("java.home"),
            "NAME", NAME);
    Shell shell = Shell.run(machine, variables, "set -e\n" + script);
    assertThat(shell.exitCode()).as(shell.output()).isZero();
    return shell.output();
  }

  private Shell user(String script) {
    Map<String, String> variables = new HashMap<>();
    variables.put("PATH", machine.resolve("bin").toString());
    variables.put("RELEASE", home.toString());
    variables.put("TURBOFIX_JAVA_OPTS", QUICK_START);
    return Shell.run(work, variables, script);
  }

  @Test
  void theMainJobGivesTheLossTheCodeAndTheReportButNoPass() throws IOException {
    Shell flow =
        user(
            "turbofix flow \"$RELEASE/designs/cdma4.tfx\" --set system.users=2 --set system.frame=32"
                + " --set system.iterations=2 --set code.feedback=7 --set code.forward=5"
                + " --target-ber 2e-2 --budget 600");

    assertThat(flow.exitCode()).as(flow.output()).isEqualTo(3);
    assertThat(flow.output())
        .contains("Loss at BER 2e-2", "NOT CHECKED", "g++ gcc iverilog make verilator")
        .doesNotContain("PASS", "WARNING", "not drawn");
    Path out = work.resolve("out/cdma4");
    JsonNode result = new ObjectMapper().readTree(out.resolve("result.json").toFile());
    assertThat(result.get("loss_db").isNumber()).isTrue();
    assertThat(result.at("/regression/status").asText()).isEqualTo("MISSING");
    assertThat(out.resolve("report.html")).content().contains("NOT CHECKED", "BER chart");
    assertThat(out.resolve("rtl")).isDirectoryContaining("glob:**.v");
    assertThat(out.resolve("c")).isDirectoryContaining("glob:**.c");
  }

  @Test
  void bothLaunchersGiveTheVersion() {
    assertThat(user("turbofix --version; cd \"$RELEASE\"; ./turbofix --version").output())
        .isEqualTo(("turbofix " + Version.current() + "\n").repeat(2));
  }

  @Test
  void namesBeyondAsciiWorkWithNoLocale() {
    Shell init = user("name=$'\\xc3\\xbc.tfx'; turbofix init $name && [[ -s $name ]]");

    assertThat(init.exitCode()).as(init.output()).isZero();
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws IOException {
    Path old = Files.createDirectories(work.resolve("old/bin")).resolve("java");
    assertThat(Files.writeString(old, "#!/bin/sh\n").toFile().setExecutable(true)).isTrue();
    Files.writeString(work.resolve("old/release"), "JAVA_VERSION=\"11.0.2\"\n");

    Shell tooOld = user("JAVA_HOME=old turbofix --version");
    Shell missing = user("JAVA_HOME=absent turbofix --version");

    assertThat(List.of(tooOld.exitCode(), missing.exitCode())).containsOnly(3);
    assertThat(tooOld.output()).contains("is Java 11.0.2", "JDK 17 or later");
    assertThat(missing.output()).contains("absent/bin/java was not found", "JAVA_HOME");
  }

  @Test
  void bashCompletesCommandsFlagsValuesAndFiles() throws IOException {
    Files.createFile(work.resolve("mine.tfx"));

    assertThat(completions("s")).contains("sim", "sweep", "synth").doesNotContain("flow");
    assertThat(completions("optimize --max-l")).containsExactly("--max-loss");
    assertThat(completions("init --receiver mud")).containsExactly("mud-sccc", "mud-pccc");
    assertThat(completions("sim mine.tfx --model fi")).containsExactly("fixed");
    assertThat(completions("describe mi")).containsExactly("mine.tfx");
  }

  /** Calls the registered function as bash does for a Tab at the end of this line. */
  private List<String> completions(String line) {
    Shell shell =
        user(
            """
            source "$RELEASE/completion/turbofix.bash"
            [[ $(complete -p turbofix) =~ -F\\ ([^ ]+) ]]
            COMP_LINE='turbofix %s' COMP_POINT=${#COMP_LINE} COMP_WORDS=($COMP_LINE)
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            "${BASH_REMATCH[1]}" 2>/dev/null
            echo "${COMPREPLY[@]}"
            """
                .formatted(line));
    return List.of(shell.output().strip().split("\\s+"));
  }

  @Test
  void holdsTheManualTheDesignsAndTheExamples() {
    assertThat(home.resolve("LICENSE")).content().contains("Apache License", "Version 2.0");
    assertThat(home.resolve("README.md")).exists();
    for (String folder : List.of("designs", "docs", "examples")) {
      assertThat(home.resolve(folder).toFile().list())
          .containsExactlyInAnyOrder(Path.of("..", folder).toFile().list());
    }
  }

  @Test
  void everyBundledLibraryHasItsLicence() throws IOException {
    String listed = Files.readString(home.resolve("licenses/README.md"));

    assertThat(bundledLibraries())
        .contains("picocli", "commons-csv")
        .allSatisfy(
            library ->
                assertThat(
                        Files.isDirectory(home.resolve("licenses").resolve(library))
                            || listed.contains("`" + library + "`"))
                    .as("%s carries no licence, so list it in release/licenses/README.md", library)
                    .isTrue());
  }

  /** The artifacts on this class path whose classes are in the release's jar. */
  private static List<String> bundledLibraries() throws IOException {
    List<String> libraries = new ArrayList<>();
    try (ZipFile bundle = new ZipFile(home.resolve("lib/turbofix.jar").toFile())) {
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
        if (entry.endsWith(".jar")) {
          try (ZipFile jar = new ZipFile(entry)) {
            if (foreignClasses(jar).anyMatch(name -> bundle.getEntry(name) != null)) {
              libraries.add(new File(entry).getName().replaceFirst("-\\d.*", ""));
            }
          }
        }
      }
    }
    return libraries;
  }

  private static Stream<String> foreignClasses(ZipFile jar) {
    return jar.stream()
        .map(ZipEntry::getName)
        .filter(name -> name.endsWith(".class") && !name.startsWith("turbofix/"));
  }
}
