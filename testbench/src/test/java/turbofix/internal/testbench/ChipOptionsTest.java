package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mud-pccc system.frame=9 system.users=2 decoder.window=4 decoder.window_start=previous",
        "lte system.frame=64 decoder.engines=4 core.overlap=true core.output_bits=2 system.crc=crc24a system.stop=crc",
        "viterbi system.frame=20 code.forward=[5,7]",
        "wnra-gf4 system.frame=4 wnra.paths=1",
        "kl-ofdm system.frame=10 ofdm.tones=6 ofdm.taps=2 kl.spacing=3"
      })
  void theDataSheetListsEveryMemory(String design) throws IOException, InterruptedException {
    Kit.of(Designs.ofLine(design), List.of())
        .withVectorsOf(List.of("transmitter"))
        .generate(out, false);
    String sheet = Files.readString(out.resolve("datasheet.md"));

    try (Stream<Path> files = Files.list(out.resolve("rtl"))) {
      for (Path file : files.filter(it -> !it.endsWith("tfx_ram.v")).toList()) {
        assertThat(file).content().doesNotContainPattern("(?m)reg .*\\w \\[0:.*\\];|^ *initial");
      }
    }
    for (String top : List.of("tfx_receiver", "tfx_transmitter")) {
      String section = sheet.split("## " + top + "\n", -1)[1].split("\n## ", -1)[0];
      String script = "read_verilog -defer rtl/*.v; hierarchy -top %s; stat".formatted(top);
      String stat = Program.run(out, "yosys", "-p", script).output();
      long ramBits =
          figures("Number of memory bits: +(\\d+)", stat).reduce(0, (earlier, total) -> total);

      assertThat(figures("\\| RAM.* (\\d+) \\|\n", section).sum()).as(top).isEqualTo(ramBits);
      assertThat(figures("\\| ROM \\w+ \\| (\\d+)", section).sum())
          .isEqualTo(
              figures(
                      "(?m)^ +tfx_\\w+(?:_rom|_steps) +(\\d+)",
                      stat.substring(stat.indexOf("=== design hierarchy")))
                  .sum());
    }
  }

  private static LongStream figures(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .mapToLong(it -> Long.parseLong(it.group(1)));
  }
}
