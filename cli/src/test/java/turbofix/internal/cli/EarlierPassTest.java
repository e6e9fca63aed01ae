package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.vectors.VectorSettings;

/** No junit.xml that passed outlives a later run in its folder that came to no verdict. */
class EarlierPassTest {
  private static final String PASS = "<testsuites>an earlier pass</testsuites>";

  @TempDir Path out;

  @BeforeEach
  void leaveAPass() throws IOException {
    Files.createDirectories(junit(out).getParent());
    Files.writeString(junit(out), PASS);
  }

  /** In a command, @ is the output folder. */
  @ParameterizedTest
  @CsvSource({
    "regress a.tfx --bogus 3 --out @, --bogus",
    "regress a.tfx --sim modelsim --out=@, modelsim",
    "regress --timeout --out @, --timeout",
    "--bogus regress a.tfx --out @, --bogus",
    "flow a.tfx --out @ --budget, --budget",
    "flow absent.tfx --out @, checked no hardware"
  })
  void aRefusedRunLeavesAnError(String command, String reason) {
    assertThat(run(command).exitCode()).isEqualTo(ExitCodes.BAD_INPUT);

    assertThat(junit(out)).content().contains("errors=\"1\"", reason).doesNotContain("earlier");
  }

  @ParameterizedTest
  @CsvSource({"sim regress --bogus --out @", "regress --help --out @"})
  void anotherCommandLeavesItAlone(String command) {
    run(command);

    assertThat(junit(out)).hasContent(PASS);
  }

  @Test
  void theDesignsNameGivesTheFolderIfNoneIsNamed() throws Exception {
    Path junit = junit(out.resolve("out/link"));
    Files.createDirectories(junit.getParent());
    Files.writeString(junit, PASS);
    List<String> command = Outcome.javaCommand("-XX:TieredStopAtLevel=1");
    command.addAll(List.of("regress", "--bogus", "3", "designs/link.tfx"));

    Process turbofix = new ProcessBuilder(command).directory(out.toFile()).start();

    assertThat(turbofix.waitFor()).isEqualTo(ExitCodes.BAD_INPUT);
    assertThat(junit).content().contains("errors=\"1\"", "--bogus");
  }

  @Test
  void aFlowsNewCodeStandsBesideAnErrorUntilItIsChecked() {
    Options options = new Options();
    new CommandLine(options).setOut(new PrintWriter(Writer.nullWriter())).parseArgs();
    LoadedDesign design = DesignFile.load(GoldenCase.design("convolutional.tfx"), List.of());
    Kit kit =
        new Kit(
            design,
            List.of(),
            options.prefix.prefix(),
            VectorSettings.defaultsFor(design.design()));

    new FlowHardware(kit, out).generate(options.write, options.install);

    assertThat(out.resolve("rtl")).isNotEmptyDirectory();
    assertThat(junit(out)).content().contains("errors=\"1\"", "did not finish");
  }

  private static final class Options {
    @Mixin final PrefixOption prefix = new PrefixOption();
    @Mixin final WriteOptions write = new WriteOptions();
    @Mixin final InstallOption install = new InstallOption();
  }

  private Outcome run(String command) {
    return Outcome.of(Stream.of(command.split(" ")).map(it -> it.replace("@", "" + out)).toArray());
  }

  private static Path junit(Path folder) {
    return folder.resolve("regress/junit.xml");
  }
}
