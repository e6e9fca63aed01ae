package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.language.StartingDesign;
import turbofix.internal.model.lanes.VectorApi;

class InitCommandTest {
  @TempDir Path folder;

  static List<String> receivers() {
    return StartingDesign.receivers();
  }

  @ParameterizedTest
  @MethodSource("receivers")
  void writesTheDefaultsAndEachLineCanBeSwitchedOn(String receiver) throws IOException {
    Path file = folder.resolve("mine.tfx");
    LoadedDesign defaults = DesignFile.parse("d", "system.receiver = " + receiver, List.of());

    assertThat(Outcome.of("init", file, "--receiver", receiver).exitCode()).isZero();

    assertThat(DesignFile.load(file, List.of()).settings()).isEqualTo(defaults.settings());
    String allOn = Files.readString(file).replaceAll("(?m)^  # ", "  ");
    assertThat(DesignFile.parse("d", allOn, List.of()).settings()).isEqualTo(defaults.settings());
    assertThat(allOn.lines().filter(line -> line.matches("  \\w+ = .*")))
        .hasSize(defaults.settings().size());
  }

  @ParameterizedTest
  @MethodSource("receivers")
  void everyDesignDecodesACleanChannelInBothModels(String receiver) throws IOException {
    Path file = folder.resolve("mine.tfx");
    Outcome.of("init", file, "--receiver", receiver);

    // One frame is over long before a kernel would be compiled.
    System.setProperty(VectorApi.SWITCH, "off");
    try {
      Outcome sim = Outcome.of("sim", file, "--ebn0", 20, "--frames", 1, "--out", folder);
      assertThat(sim.exitCode()).as(sim.err()).isZero();
    } finally {
      System.clearProperty(VectorApi.SWITCH);
    }

    JsonNode points =
        new ObjectMapper().readTree(folder.resolve("result.json").toFile()).get("points");
    assertThat(points.findValuesAsText("model")).contains("float", "fixed");
    assertThat(points.get(points.size() - 1).get("bit_errors").asText()).isEqualTo("0");
  }

  @Test
  void namesTheNextCommandsSoThatTheyCanBePasted() {
    Path file = folder.resolve("my design.tfx");

    Outcome outcome = Outcome.of("init", file);

    assertThat(outcome.out()).contains("turbofix flow '" + file + "'");
    assertThat(file).content().contains("\n  receiver = turbo-mud\n", "// Bits in each user's");
    assertThat(Outcome.of("init", "--help").out()).containsPattern("default:\\s+turbo-\\s*mud");
  }

  @Test
  void overwritesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.tfx"), "mine");
    Path link = Files.createSymbolicLink(folder.resolve("link.tfx"), folder.resolve("absent"));

    for (Path taken : List.of(file, link, folder)) {
      Outcome outcome = Outcome.of("init", taken);
      assertThat(outcome.exitCode()).isEqualTo(2);
      assertThat(outcome.err()).contains(taken + " exists");
    }
    assertThat(file).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("mine.tfx", "link.tfx");
  }

  @Test
  void badInputLeavesNoFile() {
    Outcome mistyped = Outcome.of("init", folder.resolve("mine.tfx"), "--receiver", "pcc");
    Outcome nowhere = Outcome.of("init", folder.resolve("absent/mine.tfx"));

    assertThat(List.of(mistyped.exitCode(), nowhere.exitCode())).containsOnly(2);
    assertThat(mistyped.err()).contains("did you mean 'pccc'");
    assertThat(nowhere.err()).contains("no such file or folder");
    assertThat(folder).isEmptyDirectory();
  }
}
