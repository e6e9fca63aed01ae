package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.study.report.Numbers;

@Tag("kernels")
class FlowCommandTest {
  @TempDir Path out;

  @Test
  void measuresGeneratesRegressesAndReports() throws IOException {
    Outcome outcome =
        Outcome.of(
            "flow",
            Outcome.design("cdma4"),
            "--set",
            "system.users=2",
            "--set",
            "system.frame=64",
            "--set",
            "code.feedback=7",
            "--set",
            "code.forward=5",
            "--target-ber",
            "1e-2",
            "--budget",
            3000,
            "--out",
            out);

    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isZero();
    assertThat(outcome.out())
        .contains("Loss at BER 1e-2")
        .containsPattern("decoder +verilator +PASS");
    JsonNode result = new ObjectMapper().readTree(out.resolve("result.json").toFile());
    assertThat(result.get("loss_db").asDouble()).isBetween(-0.05, 0.15);
    assertThat(out.resolve("loss.csv"))
        .content()
        .contains(
            "total," + Numbers.plain(result.get("loss_db").asDouble()) + ",", "word_lengths,");
    assertThat(result.at("/regression/status").asText()).isEqualTo("PASS");
    assertThat(result.at("/regression/checks").findValuesAsText("tool"))
        .contains("icarus", "verilator", "c");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("PASS", "BER chart", "EXIT chart", "quantizer.input histogram", "word lengths");
    assertThat(Stream.of("rtl", "c", "tb", "vectors"))
        .allMatch(it -> Files.isDirectory(out.resolve(it)));
  }

  @Test
  void anErrorFloorIsAMissedTargetThoughTheHardwarePasses() {
    // With steps of 256, nearly every LLR rounds to zero, whatever the noise.
    Outcome outcome =
        Outcome.of(
            "flow",
            Outcome.design("uncoded"),
            "--set",
            "decoder.llr=s(4,-8) half-away",
            "--budget",
            500,
            "--out",
            out);

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out()).contains("No loss figure", "PASS").doesNotContain("FAIL");
  }

  @Test
  void aFileOfTheUsersStopsTheFlowBeforeItSimulates() throws IOException {
    Files.writeString(out.resolve("Makefile"), "mine");

    Outcome outcome =
        Outcome.of("flow", Outcome.design("cdma4"), "--set", "system.frame=32", "--out", out);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains("Makefile", "--force");
    assertThat(out.resolve("Makefile")).hasContent("mine");
    assertThat(out.resolve("ber.csv")).doesNotExist();
  }

  @Test
  void checksTheBoundModuleAndKeepsItsFolder() throws IOException {
    Path buggy = Path.of("..", "examples", "own-rtl", "buggy.tfx");

    Outcome outcome =
        Outcome.of(
            "flow",
            buggy,
            "--set",
            "system.frame=40",
            "--target-ber",
            "5e-2",
            "--budget",
            300,
            "--no-split",
            "--out",
            out);

    assertThat(outcome.exitCode()).as(outcome.out() + outcome.err()).isEqualTo(1);
    assertThat(outcome.out())
        .contains("Checked serial_siso as the decoder1", "FAIL: 0 of 2 checks passed")
        .doesNotContain("PASS");
    JsonNode result = new ObjectMapper().readTree(out.resolve("result.json").toFile());
    assertThat(result.at("/regression/status").asText()).isEqualTo("FAIL");
    assertThat(result.at("/regression/module").asText()).isEqualTo("serial_siso");
    assertThat(out.resolve("report.html")).content().contains("generated code was not checked");
    assertThat(out.resolve("binding/Makefile")).exists();
    Samples.assertShapeOf("flow", out);
  }
}
