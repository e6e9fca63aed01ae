package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Kit;

/** Which of a user's files are tested, and what counts as their failure. */
class OwnRtlTest {
  private static final String BOUND =
      """
      system { receiver = convolutional; frame = 20 }
      code { feedback = 7; forward = 5 }
      binding {
        block = encoder; module = tfx_encoder; sources = "my kit/rtl"
        inputs = [data = s_axis_tdata]; outputs = [code = m_axis_tdata]
        in_valid = s_axis_tvalid; in_ready = s_axis_tready; in_last = s_axis_tlast
        out_valid = m_axis_tvalid; out_ready = m_axis_tready
      }
      """;

  @TempDir Path folder;
  private Path kit;
  private Path encoder;

  @BeforeEach
  void generate() {
    kit = folder.resolve("my kit");
    encoder = kit.resolve("rtl/tfx_encoder.v");
    Designs.oneDecoder().generate(kit, false);
  }

  private Report regress(OptionalInt resetCycles, Tool... tools) {
    Regression.Options options =
        new Regression.Options(
            Set.of(tools), kit, Regression.DEFAULT_TIMEOUT, Toolbox.system(), false, resetCycles);
    return new Regression(Designs.oneDecoder(), null, List.of("encoder"), options)
        .run(folder.resolve("out"), (fraction, activity) -> {});
  }

  private Report regress() {
    return regress(OptionalInt.empty(), Tool.ICARUS);
  }

  private Report regressBound(String... settings) throws IOException {
    Path design = Files.writeString(folder.resolve("bound.tfx"), BOUND);
    Kit bound = Kit.of(DesignFile.load(design, List.of(settings)), List.of(settings));
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.ICARUS), null, Regression.DEFAULT_TIMEOUT, Toolbox.system());
    return new Regression(bound, bound.binding(null).orElseThrow(), List.of(), options)
        .run(folder.resolve("out"), (fraction, activity) -> {});
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(kit.resolve(name).getParent());
    return Files.writeString(kit.resolve(name), text);
  }

  private void addToEncoder(String text) throws IOException {
    Designs.edit(encoder, "endmodule", text + "\nendmodule");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtl/tfx_encoder.sv", "rtl/tfx_encoder_new.v", "tfx_encoder.v"})
  void copyOfAModuleIsRefused(String name) throws IOException {
    Path copy = Files.copy(encoder, kit.resolve(name));

    assertThatThrownBy(this::regress)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "tfx_encoder is declared twice", encoder.toString(), copy.toString());
  }

  @Test
  void guardedCopyIsRefusedInABindingToo() throws IOException {
    String guarded = "`ifndef PART\n`define PART\nmodule /* a */ part; endmodule\n`endif\n";
    write("rtl/a.v", guarded);
    write("rtl/b.v", guarded);

    assertThatThrownBy(this::regressBound)
        .hasMessageContainingAll("part is declared", "a.v", "b.v");
  }

  @Test
  void commentsStringsAndOtherBranchesAreNoCopies() throws IOException {
    write(
        "rtl/parts.v",
        """
        // module tfx_encoder
        /* module tfx_skid; */
        `ifdef ASIC
        module part; endmodule
        `else
        module part; wire [199:0] note = "module tfx_encoder"; endmodule
        `endif
        """);

    assertThat(regress().text()).endsWith("PASS: 1 of 1 checks passed\n");
  }

  @Test
  void filesThatAreNotReadAreNamed() throws IOException {
    Path copy = write("rtl/new/encoder.v", Files.readString(encoder));
    Path vhdl = write("rtl/skid.vhd", "entity tfx_skid is\nend;");
    Path above = write("extra.sv", "module extra; endmodule");
    write("rtl/parts/used.vh", "localparam UNUSED = 1;\n");
    addToEncoder("`include \"parts/used.vh\"");

    for (Report report : List.of(regress(), regressBound())) {
      assertThat(report.leftOut())
          .containsExactly(
              above.toString(),
              copy + "; its tfx_encoder was taken from " + encoder,
              vhdl + "; its tfx_skid was taken from " + kit.resolve("rtl/tfx_skid.v"));
      assertThat(report.text())
          .contains("Left out: " + copy)
          .endsWith("passed; 3 HDL files NOT READ\n");
    }
  }

  @Test
  void failedAssertionInSystemVerilogFailsUnderBothSimulators() throws IOException {
    write("rtl/z.sv", "package limits;\n  localparam STEP = 7;\nendpackage\n");
    addToEncoder("always @(posedge clk) if (!rst) assert (step != limits::STEP);");
    Files.move(encoder, kit.resolve("rtl/tfx_encoder.sv"));

    assertThat(regress(OptionalInt.empty(), Tool.ICARUS, Tool.VERILATOR).verdicts())
        .hasSize(2)
        .allSatisfy(it -> assertThat(it.status()).isEqualTo(Verdict.Status.FAIL))
        .allSatisfy(it -> assertThat(it.detail()).contains("simulator reports", "tfx_encoder.sv:"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"$error(\"too far\")", "$fatal(0, \"too far\")"})
  void errorFailsInRegressAndInMake(String call) throws IOException {
    addToEncoder("always @(posedge clk) if (step == 7) " + call + ";");

    for (Report report : List.of(regress(), regressBound())) {
      assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
      assertThat(report.text()).contains("too far");
    }
    Run make = Make.in(kit).target("icarus-encoder");
    assertThat(make.succeeded()).isFalse();
    assertThat(make.output()).contains("FAIL: ").doesNotContain("PASS");
  }

  @Test
  void moduleBehindASynchroniserNeedsALongReset() throws IOException {
    Designs.edit(encoder, "input  wire rst,", "input  wire RESET,");
    Files.writeString(
        encoder,
        Files.readString(encoder)
            .replaceAll("(?<![.\\w])rst\\b", "late[2]")
            .replace("RESET", "rst")
            .replaceFirst(
                "\n\\);\n", "$0reg [2:0] late;\nalways @(posedge clk) late <= {late, rst};\n"));

    assertThat(regress().status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(regressBound().status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(regress(OptionalInt.of(16), Tool.ICARUS).status()).isEqualTo(Verdict.Status.PASS);
    assertThat(regressBound("binding.reset_cycles=2").status()).isEqualTo(Verdict.Status.PASS);
  }

  @Test
  void bindingKeepsItsResetOfTwoCycles() throws IOException {
    addToEncoder(
        """
        integer cycles = 0;
        always @(posedge clk) begin
          if (!rst && cycles != 0 && cycles != 2) $error("a reset of %0d", cycles);
          cycles <= rst ? cycles + 1 : 0;
        end""");

    assertThat(regressBound().status()).isEqualTo(Verdict.Status.PASS);
    assertThat(regressBound("binding.reset_cycles=5").text()).contains("a reset of 5");
    assertThat(regress().text()).contains("a reset of 1");
    assertThatThrownBy(() -> regress(OptionalInt.of(0)))
        .hasMessageContaining("--reset-cycles must be");
  }
}
