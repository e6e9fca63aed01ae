package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.vectors.BlockVectors;

/** Faults that show only at some moments. One build holds them all, and a plusarg picks one. */
class ResetAndHandshakeTest {
  private static final List<Tool> SIMULATORS = List.of(Tool.ICARUS, Tool.VERILATOR);

  @TempDir static Path out;
  private static Map<String, BlockVectors> vectors;

  @BeforeAll
  static void plantAndBuild() throws IOException {
    vectors =
        Designs.kit("lte", "system.frame=40", "system.iterations=2", "decoder.window=16")
            .generate(out, false)
            .vectors();
    loseReset("decoder1_core", "forward_valid <= 1'b0;", "forward_valid");
    plant("decoder1_core", "alpha", "alpha <= rst ||", "alpha <= rst && !%s ||");
    edit("decoder1_core", "[METRIC_BITS-1:0] alpha;", "[METRIC_BITS-1:0] alpha = KNOWN_STATE;");
    loseReset("fifo", "m_valid <= 1'b0;", "fifo_valid");
    loseReset("interleaver", "reordered_valid <= 1'b0;", "reordered_valid");
    loseReset("encoder1", "tail <= 3'd0;", "tail");
    edit("encoder1", "reg [2:0] tail;", "reg [2:0] tail = 0;");
    plant(
        "interleaver",
        "user_moves",
        "    if (rst) if",
        "if (%s) reordered_user <= user; if (rst) if");
    plant(
        "encoder1",
        "valid_beats_reset",
        "if (rst) begin",
        "if (rst && !(%s && s_axis_tvalid && $time > 10)) begin");
    plant(
        "encoder1",
        "reads_junk",
        "    if (rst &&",
        "if (%s && s_axis_tlast && !s_axis_tvalid) state <= 0; if (rst &&");
    edit(
        "skid",
        "  always",
        "reg gave; always @(posedge clk) gave <= !rst && (gave || m_valid); always");
    plant(
        "skid",
        "waits_later",
        "if (!m_valid || m_ready) begin",
        "if (!m_valid && !(%s && gave) || m_ready) begin");
    for (Tool tool : SIMULATORS) {
      for (String block : List.of("decoder1", "interleaver", "encoder1")) {
        Run build = Make.in(out).build(block, tool);
        assertThat(build.succeeded()).as(build.output()).isTrue();
      }
    }
  }

  private static void edit(String module, String from, String to) throws IOException {
    Designs.edit(out.resolve("rtl/tfx_" + module + ".v"), from, to);
  }

  private static void loseReset(String module, String assignment, String fault) throws IOException {
    plant(module, fault, assignment, "if (!%s) " + assignment);
  }

  /** The new text has {@code %s} for whether the fault is on. */
  private static void plant(String module, String fault, String from, String to)
      throws IOException {
    String flag = "has_" + fault;
    edit(module, from, to.formatted(flag));
    edit(
        module,
        "\n);\n",
        "\n);\nreg %s; initial %1$s = $test$plusargs(\"%2$s\");\n".formatted(flag, fault));
  }

  private static Verdict check(String block, Tool tool, String plusargs) {
    return Make.in(out).with("PLUSARGS=" + plusargs).check(block, tool, vectors.get(block));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decoder1", "interleaver", "encoder1"})
  void passesWithNoFault(String block) {
    for (Tool tool : SIMULATORS) {
      assertThat(check(block, tool, "+seed=5").status()).isEqualTo(Verdict.Status.PASS);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "decoder1, forward_valid",
    "decoder1, alpha",
    "decoder1, fifo_valid",
    "interleaver, reordered_valid",
    "interleaver, user_moves",
    "encoder1, tail",
    "encoder1, reads_junk",
    "encoder1, valid_beats_reset",
    "encoder1, waits_later"
  })
  void failsUnderBothSimulatorsWithAnySeed(String block, String fault) {
    for (Tool tool : SIMULATORS) {
      for (int seed = 1; seed <= 2; seed++) {
        Verdict verdict = check(block, tool, "+%s +seed=%s".formatted(fault, seed));

        assertThat(verdict.detail()).as("%s, seed %s", tool, seed).startsWith("frame ");
        assertThat(verdict.status()).isEqualTo(Verdict.Status.FAIL);
      }
    }
  }
}
