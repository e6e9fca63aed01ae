package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.testbench.regress.Verdict;

/** The VHDL example with faults planted in it. The manual's pages show it passing as it is. */
class VhdlTest {
  private static final String SOURCE = "qpsk/qpsk_demapper.vhd";

  @TempDir static Path shared;
  private static Python python;

  @TempDir Path folder;
  private Examples examples;

  @BeforeAll
  static void installPackage() throws IOException, InterruptedException {
    Examples.copyTo(shared, "qpsk").kit("qpsk/qpsk.tfx").generate(shared.resolve("kit"), false);
    python = new Python(shared.resolve("site"));
    python.install(shared.resolve("kit"));
  }

  @BeforeEach
  void copyExamples() throws IOException {
    examples = Examples.copyTo(folder, "qpsk", "cocotb");
  }

  private String regress(String... overrides) {
    Verdict verdict = Examples.regress(examples.kit("qpsk/vhdl.tfx", overrides), folder);
    return verdict.status() + " " + verdict.detail() + " " + verdict.notes();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          product + 15                  | product + 16            | expected .* actual                     | expected extrinsic
          rounded := to_signed(-31, 16) | rounded := rounded      | signal extrinsic                       | expected extrinsic
          m_axis_tready or not llr_valid | '1'                    | before it.* was taken | expected extrinsic
          llr_valid <= '0';             | null;                   | came after a reset                         | _axis_t\\w+ is U
          m_axis_tlast <= product_last  | m_axis_tlast <= s_axis_tlast | signal out_last                   | tlast
          """)
  void aPlantedBugFailsUnderRegressAndCocotb(String from, String to, String verdict, String message)
      throws IOException, InterruptedException {
    Designs.edit(examples.file(SOURCE), from, to);

    assertThat(regress()).startsWith("FAIL ").containsPattern(verdict);
    Program cocotb = python.run(examples.file("cocotb"), "make", "SIM=ghdl");
    assertThat(cocotb.exitCode()).isNotZero();
    assertThat(cocotb.output()).containsPattern("AssertionError: .*" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rounded(5 downto 0));           | -rounded(5 downto 0));                                | likely cause, from extrinsic: .*sign
          <= to_llr(product(axis))        | <= (others => 'Z')                                    | actual x
          llr_valid <= product_valid;     | llr_valid <= product_valid; assert now < 90 ns or now > 100 ns; | the simulator reports .*qpsk_demapper.vhd:\\d+
          llr_valid <= product_valid;     | llr_valid <= product_valid; if now > 90 ns then std.env.finish; end if; | the VHDL simulation has ended
          """)
  void regressNamesOtherFaults(String from, String to, String verdict) throws IOException {
    Designs.edit(examples.file(SOURCE), from, to);

    assertThat(regress()).startsWith("FAIL ").containsPattern(verdict);
  }

  @Test
  void genericsTiesAndOtherTypesOfPortsServe() throws IOException {
    Files.writeString(
        folder.resolve("unit.vhd"),
        """
        library ieee;
        use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.fixed_pkg.all;
        -- architecture old of Clip is gone
        entity Clip is
          generic (WIDTH : positive; SYMMETRIC : boolean := false);
          port (Input : in sfixed(WIDTH - 4 downto -3); Mode : in unsigned(0 to 2); Output : out signed(7 downto 0));
        end;
        architecture rtl of Clip is begin
          Output <= to_signed(-127, 8) when Input = -16 and SYMMETRIC and Mode = 6 else signed(to_slv(Input));
        end;
        """);
    Path design =
        Files.writeString(
            folder.resolve("unit.tfx"),
            """
            extends "examples/qpsk/qpsk.tfx"
            binding {
              block = demapper_fit_statistic; module = clip; sources = "unit.vhd"
              parameters = [width = 8, symmetric = "true"]; ties = [MODE = 6]
              clock = none; reset = none; latency = 0; inputs = [a = input]; outputs = [result = output]
            }
            """);
    Path out = folder.resolve("kit");
    Kit kit = Kit.of(DesignFile.load(design, List.of()), List.of());

    assertThat(Examples.regress(kit, out).detail()).isEqualTo("2 frames, 272 words; checks result");
    Kit otherTie = Kit.of(DesignFile.load(design, List.of("binding.ties=[mode=3]")), List.of());
    assertThat(Examples.regress(otherTie, out).detail()).endsWith("expected -127, actual -128");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          binding.in_last=none                             | nothing drives s_axis_tlast
          binding.outputs=[extrinsic = m_axis_tdata(8)]    | has 12 bits, and the binding gives it 16
          binding.parameters=[DEPTH = 2]                   | has no parameter DEPTH
          binding.module=other                             | none of the sources declares an entity other
          """)
  void aBindingThatDiffersIsRefused(String override, String message) {
    assertThatThrownBy(() -> regress(override))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSecondArchitectureIsRefused() throws IOException {
    Designs.edit(
        examples.file(SOURCE),
        "end entity;",
        "end entity; architecture model of qpsk_demapper is begin end;");

    assertThatThrownBy(this::regress).hasMessageContaining("has the architectures model and rtl");
  }

  @Test
  void everySkeletonIsVhdl93AndOneFailsThroughItsBinding()
      throws IOException, InterruptedException {
    Kit kit = Designs.smallReceiver();
    Path out = folder.resolve("kit");
    kit.withSkeletons(kit.blocks(), true).generate(out, false);

    String analyse =
        "ghdl -i --std=93 vhdl/*.vhd && ghdl -a --std=93 vhdl/tfx_pkg.vhd vhdl/tfx_[!p]*.vhd";
    assertThat(Program.run(out, "sh", "-c", analyse)).isEqualTo(new Program(0, ""));
    Kit bound =
        Kit.of(
            DesignFile.load(out.resolve("vhdl/tfx_decoder.tfx"), List.of("binding.patience=0")),
            List.of());
    assertThat(Examples.regress(bound, out).detail()).contains("the block hangs");
  }
}
