package turbofix.internal.testbench.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.language.DesignFile;
import turbofix.internal.testbench.Kit;

/** The generated blocks stand in for a user's, with several signals on one bus. */
class EveryBlockTest {
  private static final String PASSED = "PASS: 1 of 1 checks passed\n";

  @TempDir Path folder;

  /** D, U and Q are short for the input, tuser and output buses. */
  private Planted generated(String system, String block, String inputs, String outputs)
      throws IOException {
    Planted planted =
        Planted.of(
            folder,
            """
            system { frame = 6; receiver = %s }
            code { feedback = 7; forward = 5 }
            binding {
              block = %s; module = tfx_%2$s; sources = "out/rtl"; inputs = [%s]; outputs = [%s]
              in_valid = s_axis_tvalid; in_ready = s_axis_tready; in_last = s_axis_tlast
              out_valid = m_axis_tvalid; out_ready = m_axis_tready; out_last = m_axis_tlast
            }
            """
                .formatted(
                    system,
                    block,
                    inputs.replace("D", "s_axis_tdata").replace("U", "s_axis_tuser"),
                    outputs.replace("Q", "m_axis_tdata")));
    planted.kit("").stageVerilog(planted.out());
    return planted;
  }

  @Test
  void decoderOfSeveralUsers() throws IOException {
    String outputs = "data_posterior=Q, data_extrinsic=Q, code_posterior=Q, code_extrinsic=Q";
    Planted decoder =
        generated("turbo-mud; users = 2", "decoder", "llr=D, first=U, user=U", outputs);

    assertThat(decoder.regress("").text()).doesNotContain("does not check").endsWith(PASSED);
  }

  @Test
  void foldedDetectorMustSayWhenItIsReady() throws IOException {
    String folded = "turbo-mud; users = 2 }\ndetector { fold = 4";
    Planted detector = generated(folded, "detector", "input=D, prior=D, matrix=D", "extrinsic=Q");

    assertThat(detector.regress("").text()).endsWith(PASSED);
    assertThat(detector.regress("in_ready=none").text()).contains("FAIL");
  }

  @Test
  void viterbiWithOneDecidedBitAndItsValuesTheOtherWayRound() throws IOException {
    Planted viterbi =
        generated("viterbi", "viterbi", "llr=D high-first, data_bits=k", "decision=Q(1)");
    Files.writeString(
        viterbi.out().resolve("rtl/mine.v"),
        """
        module mine (
          input clk, rst, s_axis_tvalid, s_axis_tlast, m_axis_tready,
          input [11:0] s_axis_tdata, input [2:0] k,
          output s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tdata
        );
          wire unused;
          reg [3:0] step;
          wire last = step == k + 1;
          always @(posedge clk)
            if (rst) step <= 0;
            else if (s_axis_tvalid && s_axis_tready) step <= last ? 0 : step + 1;
          tfx_viterbi inner (
            clk, rst, s_axis_tvalid, s_axis_tready, {s_axis_tdata[5:0], s_axis_tdata[11:6]}, last,
            m_axis_tvalid, m_axis_tready, {m_axis_tdata, unused}, m_axis_tlast);
        endmodule
        """);

    assertThat(viterbi.regress("module=mine").text()).endsWith(PASSED);
    assertThat(viterbi.regress("module=mine; llr_sign=one-positive").text()).contains("FAIL");
  }

  @Test
  void receiverWithAllItsSettings() throws IOException {
    Planted receiver =
        generated(
            "turbo-mud; users = 2",
            "receiver",
            "input=D, stages=U, stop=U, matrix=U",
            "decision=Q, stages_run=m_axis_tuser");

    assertThat(receiver.regress("").text())
        .contains("checks decision, stages_run, out_last")
        .endsWith(PASSED);
  }

  @Test
  void receiverThatAlwaysRunsInFullAndCannotWait() throws IOException {
    Planted receiver = generated("pccc", "receiver", "input=D, stages=0, stop=0", "decision=Q");
    String ties = "out_ready=none; ties=[m_axis_tready=1, s_axis_tuser=%s]";

    assertThat(receiver.regress(ties.formatted(0)).text())
        .contains("1 frames, 6 words", "does not check stages_run; stages = 0 leaves out")
        .endsWith(PASSED);
    assertThat(receiver.regress(ties.formatted(0) + "; llr_sign=one-positive").text())
        .containsPattern("FAIL +frame \\d\\d .*signal decision");
  }

  @Test
  void theManualsBindingFitsItsDesign() throws IOException {
    String manual = Files.readString(Path.of("..", "docs", "own-rtl.md"));
    String example =
        Pattern.compile("(?s)```tfx\n(.*?)```").matcher(manual).results().toList().get(0).group(1);
    String text = example.replace("\"designs/", "\"../designs/");
    Path rtl = Path.of("..", "examples", "own-rtl", "rtl");

    assertThat(Kit.of(DesignFile.parse("a", text, List.of()), List.of()).binding(rtl)).isPresent();

    // The most negative code of a plain saturating format has no negative in as many bits.
    List<String> tight = List.of("decoder.llr=s(8,2) saturate", "decoder.extrinsic=s(6,2)");
    assertThatThrownBy(() -> Kit.of(DesignFile.parse("a", text, tight), tight).binding(rtl))
        .hasMessageContaining("-128 of llr becomes 128, which 8 bits cannot hold");
  }
}
