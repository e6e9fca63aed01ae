package turbofix.internal.testbench.prove;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Examples;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.regress.Verdict;

/** No module that differs may be proved. */
class ProofTest {
  private static final String[] SMALL = {"system.users=2", "system.frame=12"};

  @TempDir Path folder;
  private Examples examples;

  @BeforeEach
  void copyExamples() throws IOException {
    examples = Examples.copyTo(folder, "units", "qpsk");
  }

  private String prove(Kit kit, OptionalInt latency, Duration timeout) {
    return new Proof(kit, kit.binding(null).orElseThrow(), latency, Toolbox.system(), timeout)
        .run(folder.resolve("prove"))
        .toString();
  }

  private String prove(Kit kit) {
    return prove(kit, OptionalInt.empty(), Duration.ofMinutes(5));
  }

  private Kit edited(String unit, String from, String to) throws IOException {
    Designs.edit(examples.file("units/" + unit + ".v"), from, to);
    return examples.kit("units/" + unit + ".tfx", SMALL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          max_star   # lead <= 8   # lead <= 7
          reciprocal # + 1) / 2;   # + 1) / 2; rom[17] = 810;
          """)
  void aWrongValueIsFoundAndReplays(String unit, String from, String to) throws IOException {
    Kit kit = edited(unit, from, to);

    String outcome = prove(kit);

    assertThat(outcome).startsWith("FAIL: for a = ");
    Verdict replay = Examples.regress(kit.withInputsFrom(folder.resolve("prove")), folder);
    assertThat(replay.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(replay.detail()).endsWith(outcome.substring(outcome.indexOf("expected")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          max_star   # (lead < 0 ? 10'd0     # (lead == 500 ? 10'bx : lead < 0 ? 10'd0                 # FAIL: for a =
          max_star   # assign z =            # assign z = x; assign z =                                # NOT PROVED: a tool failed
          max_star   # assign z =            # reg [9:0] l; always @* if (x[0]) l = 0; assign z = l +  # NOT PROVED: max_star has a latch
          reciprocal # posedge clk           # negedge clk                                             # NOT PROVED: reciprocal has a register that is not on
          reciprocal # i <= 64               # i <= 63                                                 # FAIL: for a =
          """)
  void whatTheSolverCannotSeeIsNoProof(String unit, String from, String to, String outcome)
      throws IOException {
    assertThat(prove(edited(unit, from, to))).startsWith(outcome);
  }

  @Test
  void aBugThatWaitsLongAfterTheResetIsFound() throws IOException {
    String late =
        "reg [4:0] age = 0; always @* z = age == 31 ? 0 : right; always @(posedge clk) age <= age + 1;";
    Designs.edit(
        examples.file("units/max_star.v"),
        "output wire signed [9:0] z",
        "output reg [9:0] z, input clk");
    Designs.edit(examples.file("units/max_star.v"), "assign z =", late + " wire [9:0] right =");

    assertThat(prove(examples.kit("units/max_star.tfx", "system.users=2", "binding.clock=clk")))
        .matches("FAIL: for a = .*, actual 0");
  }

  /** Shifts stand in for the generated product, so the solver's own products are tested too. */
  @Test
  void modulesThatAreWrittenOtherwiseAreProved() throws IOException {
    Designs.edit(
        examples.file("qpsk/qpsk_demapper.v"),
        "$signed(s_axis_tdata[7:0]) * 45",
        "($signed(s_axis_tdata[7:0]) <<< 5) + $signed(s_axis_tdata[7:0]) * 13");

    assertThat(prove(examples.kit("units/max_star.tfx", SMALL))).startsWith("PROVED: ");
    assertThat(prove(examples.kit("qpsk/verilog.tfx"), OptionalInt.of(2), Duration.ofMinutes(5)))
        .startsWith("PROVED: ");
  }

  @Test
  void anotherLatencyFails() {
    assertThat(prove(examples.kit("units/reciprocal.tfx", "system.users=2", "binding.latency=3")))
        .startsWith("FAIL: for a = ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          m_axis_tready || !m_axis_tvalid; # 0;                            # FAIL: in_ready stays low
          {product_valid, m_axis_tvalid} <= 2'b00 # m_axis_tvalid <= 0     # FAIL: out_valid does not keep to a latency of 2
          """)
  void aBrokenHandshakeFails(String from, String to, String outcome) throws IOException {
    Designs.edit(examples.file("qpsk/qpsk_demapper.v"), from, to);

    assertThat(prove(examples.kit("qpsk/verilog.tfx"), OptionalInt.of(2), Duration.ofMinutes(5)))
        .startsWith(outcome);
  }

  @Test
  void aTimeOutIsNotProvedAndLeavesNoEarlierVerdict() {
    Kit kit = examples.kit("qpsk/verilog.tfx");

    assertThat(prove(kit, OptionalInt.of(2), Duration.ZERO)).startsWith("NOT PROVED: no answer");
    assertThat(folder.resolve("prove/verdict.txt")).content().startsWith("NOT PROVED");
    Proof.forget(folder.resolve("prove"));
    assertThat(folder.resolve("prove/verdict.txt")).doesNotExist();
  }

  @Test
  void aBlockWithStateIsRefused() {
    Kit kit =
        Kit.of(DesignFile.load(Path.of("../examples/own-rtl/siso.tfx"), List.of()), List.of());

    assertThatThrownBy(() -> prove(kit))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("keeps state from word to word");
  }
}
