package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HardwareCommandsTest {
  @TempDir Path out;

  private Outcome run(String command, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of(command, Outcome.design("cdma4")));
    for (String setting : List.of("users=2", "frame=8", "iterations=2")) {
      arguments.addAll(List.of("--set", "system." + setting));
    }
    arguments.addAll(List.of("--out", out));
    arguments.addAll(List.of(more));
    return Outcome.of(arguments.toArray());
  }

  @Test
  void regressTellsPassFromMismatchFromCompileError() throws IOException {
    assertThat(run("generate", "--prefix", "acme").exitCode()).isZero();
    Object[] options = {"--prefix", "acme", "--sim", "icarus", "--stimuli", "both", "--rtl", out};
    Outcome pass = run("regress", options);
    assertThat(pass.exitCode()).isZero();
    assertThat(pass.out()).endsWith("PASS: 6 of 6 checks passed\n");

    Path beta = out.resolve("rtl/acme_decoder_beta.v");
    Files.writeString(beta, Files.readString(beta).replace("? b : a", "? a : b"));
    Outcome mismatch = run("regress", options);
    assertThat(mismatch.exitCode()).isEqualTo(1);
    assertThat(mismatch.out())
        .containsPattern(
            "decoder +icarus +FAIL +frame 0 \\(channel frame 0, iteration 1, user 0\\),"
                + " signal \\w+, index \\d+ \\(step \\d+\\): expected -?\\d+, actual -?\\d+");
    assertThat(run("generate", "--prefix", "acme").exitCode()).isEqualTo(2);

    Files.writeString(beta, "module");
    assertThat(run("regress", options).exitCode()).isEqualTo(3);
  }

  @Test
  void vectorsFollowTheirOptions() {
    assertThat(run("vectors", "--ebn0", "2.5", "--frames", 2, "--seed", 9).exitCode()).isZero();

    assertThat(out.resolve("vectors/manifest.json"))
        .content()
        .contains("\"ebn0_db\" : 2.5", "\"channel_frames\" : 2", "\"seed\" : 9");
    assertThat(out.resolve("rtl")).doesNotExist();
  }

  @Test
  void synthWritesTableAndJson() {
    Outcome outcome = run("synth", "--block", "interleaver", "--target", "generic");

    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.out()).containsPattern("\ninterleaver +generic +\\d+ ");
    assertThat(out.resolve("synth/synth.json"))
        .content()
        .contains("\"format\" : \"turbofix-synth\"", "\"version\" : 1", "\"luts\" : null");
  }

  @Test
  void tooFewPipelineStagesAreBadInput() {
    Outcome outcome = run("generate", "--set", "detector.stages=1");

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains("detector.stages must be at least").doesNotContain("\tat ");
  }

  @Test
  void skeletonFailsRegress() {
    assertThat(run("generate", "--skeleton", "detector").out()).contains("tfx_detector.v");

    Outcome outcome = run("regress", "--rtl", out, "--sim", "icarus", "--block", "detector");

    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.out()).contains("hangs", "FAIL: 0 of 1");
  }

  @Test
  void brokenTemplateIsBadInputAndWritesNothing(@TempDir Path own) throws IOException {
    Path file = Files.createDirectories(own.resolve("c")).resolve("decoder.h.vm");
    Files.writeString(file, "\n$nothing");

    Outcome outcome = run("generate", "--templates", own);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("error: " + file + ":2:1: ");
    assertThat(out).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "vectors, --frames=0, --frames",
    "vectors, --ebn0=NaN, --ebn0",
    "generate, --prefix=a-b, cannot be a prefix",
    "regress, --sim=modelsim, none of icarus",
    "synth, --block=siso, no block",
    "synth, --target=asic, none of xc7",
    "regress, --block=siso, no block",
    "generate, --skeleton=siso, no block",
    "generate, --templates=absent, takes a folder",
    "regress, --timeout=0, --timeout",
    "regress, --rtl=absent, is no folder",
    "regress, --rtl=. --sim=c, --sim c"
  })
  void badInputIsExplained(String command, String options, String message) {
    Outcome outcome = run(command, (Object[]) options.split(" "));

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    // Only what gets past the reading of the arguments writes a new JUnit file.
    if (command.equals("regress") && !outcome.err().contains("--help")) {
      assertThat(out.resolve("regress/junit.xml")).content().contains("errors=\"1\"", message);
      assertThat(out.resolve("regress").toFile().list()).hasSize(1);
    } else {
      assertThat(out).isEmptyDirectory();
    }
  }
}
