package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;

/** The Viterbi decoder and its encoder equal the model in each of their shapes. */
class ViterbiHardwareTest {
  /** The designs share a folder, and so Verilator's runtime. */
  @TempDir static Path out;

  /** Latencies and cycles follow docs/decoders.md. Frames of 48 steps are whole segments. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          icarus    | 45 | 0  | 101 | 96 | soft | code.forward=[13,15,17]; decoder.llr=s(4,1) wrap
          icarus    | 48 | 0  | 104 | 99 | hard | code.feedback=13; code.forward=15; code.end=truncated
          icarus    | 48 | 1  | 12  | 96 | soft | code.forward=[23,35]; code.end=truncated
          icarus    | 47 | 2  | 12  | 96 | hard | code.forward=[3,1]
          icarus    | 46 | 24 | 79  | 96 | soft | code.feedback=7; code.forward=5; puncture.pattern=[[1,1],[1,0]]
          verilator | 42 | 6  | 29  | 96 | soft | code.forward=[171,133]
          """)
  void equalsTheModelAtOneStepPerClock(
      String simulator,
      int frame,
      int traceback,
      int latency,
      int cycles,
      String input,
      String settings)
      throws IOException, InterruptedException {
    String text =
        "system { receiver = viterbi\n frame = %s }\n viterbi { traceback = %s\n input = %s }"
            .formatted(frame, traceback, input);
    Kit kit = Kit.of(DesignFile.parse("v", text, List.of(settings.split("; ", -1))), List.of());
    kit.generate(out, false);

    Program make =
        Program.run(
            out,
            "make",
            "-s",
            "lint",
            simulator + "-viterbi",
            simulator + "-encoder",
            "c",
            "PLUSARGS=+full_rate_frames=2");

    assertThat(make.exitCode()).as(make.output()).isZero();
    assertThat(make.output()).doesNotContainIgnoringCase("warning");
    assertThat(make.output().lines().filter(it -> it.startsWith("PASS: "))).hasSize(10);
    assertThat(kit.view("viterbi").latency()).isEqualTo(latency);
    assertThat(make.output())
        .contains("latency " + latency + " cycles, then 96 words in " + cycles + " cycles")
        .contains("latency 1 cycles, then 96 words in 96 cycles");
  }
}
