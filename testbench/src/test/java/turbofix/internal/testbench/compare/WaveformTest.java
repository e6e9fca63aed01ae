package turbofix.internal.testbench.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.Sampling;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Program;

/** Real waveforms of a generated decoder, from the testbench's pass with random stalls. */
class WaveformTest {
  @TempDir Path out;

  private Findings compare(String signal, String... handshake) {
    List<String> conditions = new ArrayList<>(List.of("pass[1]", "!dut.rst"));
    conditions.addAll(List.of(handshake));
    Sampling sampling = new Sampling("dut.clk", conditions);
    return Comparison.run(
        out.resolve("vectors"),
        out.resolve("tfx_decoder.vcd"),
        Options.of(NumberOptions.AUTO, sampling, null, signal));
  }

  @ParameterizedTest
  @ValueSource(strings = {"icarus", "verilator"})
  void findsTheWordsThatTheTestbenchSaw(String tool) throws IOException, InterruptedException {
    Designs.oneDecoder().generate(out, false);
    Program make = Program.run(out, "make", "-s", tool + "-decoder", "PLUSARGS=+waves");
    assertThat(make.output()).contains("PASS");
    String extrinsic = "decoder.code_extrinsic=dut.m_axis_tdata[35:24]";

    assertThat(compare(extrinsic, "dut.m_axis_tvalid", "dut.m_axis_tready").text())
        .contains("\nPASS");
    assertThat(
            compare("decoder.llr=dut.s_axis_tdata", "dut.s_axis_tvalid", "dut.s_axis_tready")
                .text())
        .contains("\nPASS");
    assertThat(compare(extrinsic, "dut.m_axis_tvalid").text())
        .contains("too many words", "repeated words");
    assertThat(
            compare(
                    "decoder.code_extrinsic=dut.m_axis_tdata[35:30],dut.m_axis_tdata[29:24]",
                    "dut.m_axis_tvalid",
                    "dut.m_axis_tready")
                .text())
        .contains("Each step's 2 values come last first", ", time ", "\nFAIL");
  }
}
