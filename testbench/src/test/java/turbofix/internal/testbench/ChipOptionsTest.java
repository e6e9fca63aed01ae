package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a chip's flow asks of the generated Verilog. */
class ChipOptionsTest {
  @TempDir Path out;

  private Program simulate() throws IOException, InterruptedException {
    Program build =
        Program.run(
            out,
            "iverilog",
            "-g2012",
            "-DTFX_ASSERTIONS",
            "-y",
            "rtl",
            "-o",
            "sim",
            "tb/tfx_decoder_tb.v");
    assertThat(build.exitCode()).as(build.output()).isZero();
    return Program.run(out, "vvp", "-n", "sim", "+quick");
  }

  @Test
  void assertionsAreSilentUntilAWordIsDropped() throws IOException, InterruptedException {
    Designs.oneDecoder().generate(out, false);
    assertThat(simulate().output()).contains("PASS").doesNotContain("ERROR");

    Designs.edit(
        out.resolve("rtl/tfx_skid.v"), "spare <= s_data;", "{spare, m_valid} <= {s_data, 1'b0};");

    assertThat(simulate().output()).contains("tvalid fell before its word was taken");
  }

  /** Its words have 12 and 36 bits. */
  @Test
  void theModuleOfWholeBytesPassesTheSameVectors() throws IOException, InterruptedException {
    Designs.kit(
            "convolutional",
            "system.frame=20",
            "code.forward=[5,7]",
            "code.feedback=1",
            "decoder.llr=s(6,2)",
            "core.bytes=true")
        .generate(out, false);
    Path bench = out.resolve("tb/tfx_decoder_tb.v");
    Designs.edit(bench, "tfx_decoder dut", "wire [3:0] padding;\ntfx_decoder_bytes dut");
    Designs.edit(bench, ".s_axis_tdata(s_data)", ".s_axis_tdata({4'hf, s_data})");
    Designs.edit(bench, ".m_axis_tdata(m_data)", ".m_axis_tdata({padding, m_data})");

    assertThat(out.resolve("rtl/tfx_decoder_bytes.v"))
        .content()
        .contains("[15:0] s_axis_tdata", "[39:0] m_axis_tdata");
    assertThat(simulate().output()).contains("PASS");
    assertThat(
            Program.run(
                out, "verilator", "--lint-only", "-Wall", "-y", "rtl", "rtl/tfx_receiver_bytes.v"))
        .isEqualTo(new Program(0, ""));
  }

  /** A ROM is an array too, which {@code initial} fills. */
  @ParameterizedTest
  @ValueSource(strings = {"cdma4", "lte-fast", "viterbi", "wnra-gf4", "turbo-equalizer"})
  void everyRamIsTheOneWrapper(String design) throws IOException {
    Designs.kit(design).stageVerilog(out);

    try (Stream<Path> files = Files.list(out.resolve("rtl"))) {
      for (Path file : files.filter(it -> !it.endsWith("tfx_ram.v")).toList()) {
        assertThat(Files.readString(file))
            .as(file.toString())
            .doesNotContainPattern("reg .*\\b(?!\\w*rom)\\w+ \\[0:.*\\];");
      }
    }
  }
}
