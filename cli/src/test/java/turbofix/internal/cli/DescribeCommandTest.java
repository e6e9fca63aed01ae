package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescribeCommandTest {
  private static String describe(String design, String override) {
    Outcome outcome = Outcome.of("describe", Outcome.design(design), "--set", override);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return outcome.out().replaceAll(" +", " ");
  }

  @Test
  void theAreaNamesTheFrameMemories() {
    // For each of 6144 steps: three 8-bit samples, an 8-bit extrinsic value and two decisions.
    assertThat(Outcome.of("describe", Outcome.design("lte")).out())
        .containsPattern("frame memories +\\d+ +" + 6144 * 34 + " ");
  }

  @Test
  void showsSettingsPolynomialsSignalsAndTheRate() {
    assertThat(describe("lte", "system.frame=40"))
        .contains(
            "system.frame = 40",
            "feedback 1 + D^2 + D^3 (octal 13)",
            "forward 1 + D + D^3 (octal 15)",
            "sent bits 132",
            "tail bits 12 of those sent",
            "rate 40/132 = 0.303030",
            "f1 3\n f2 10",
            "Eb/N0 per data bit",
            "float model ",
            "bit-true model ");
  }

  @Test
  void showsEachSignalsRangeAndTheMemory() {
    assertThat(describe("cdma4", "decoder.llr=s(5,1) floor saturate"))
        .contains("llr s(5,1) floor saturate -8 7.5 0.5\n", "size 2048", "memory 10240 bits");
  }

  @Test
  void countsPuncturedBits() {
    assertThat(describe("lte", "puncture.pattern=[[1,1],[1,0],[0,1]]"))
        .contains("punctured bits 6144", "sent bits 12300");
  }

  @Test
  void saysThatABaselineHasNoBitTrueForm() {
    assertThat(describe("cdma4", "detector.type=decorrelator")).contains("bit-true model none");
  }

  @Test
  void printsAResolvedDesignThatDescribesAlike(@TempDir Path folder) throws IOException {
    Path shipped = Outcome.design("mud-sccc");
    Path copy = folder.resolve("mud-sccc.tfx");
    Files.writeString(
        copy, Outcome.of("describe", shipped, "--resolved").out(), StandardCharsets.UTF_16);

    assertThat(Outcome.of("describe", copy)).isEqualTo(Outcome.of("describe", shipped));
  }

  @Test
  void notesInheritedSettingsThatItLeavesOut() {
    Outcome outcome = Outcome.of("describe", Outcome.design("lte"), "--set", "decoder.window=0");

    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err()).startsWith("note: ignored").contains("decoder.training");
  }

  @Test
  void anEmptyFileIsTheDefaultDesignAndSaysSo(@TempDir Path empty) throws IOException {
    Outcome outcome = Outcome.of("describe", Files.createFile(empty.resolve("cut.tfx")));

    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err()).startsWith("note: ").contains("cut.tfx is empty");
    assertThat(outcome.out()).contains("turbo-mud");
  }

  @Test
  void badInputExitsWithTwo() {
    Outcome typo = Outcome.of("describe", Outcome.design("lte"), "--set", "decoder.windw=3");
    Outcome missing = Outcome.of("describe", "nowhere.tfx");

    assertThat(List.of(typo.exitCode(), missing.exitCode())).containsOnly(2);
    assertThat(typo.out()).isEmpty();
    assertThat(typo.err()).contains("did you mean 'window'?");
    assertThat(missing.err()).startsWith("error: cannot read nowhere.tfx");
  }
}
