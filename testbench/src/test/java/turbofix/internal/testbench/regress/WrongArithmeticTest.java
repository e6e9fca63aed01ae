package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Kit;

/** Faults that show only at rare values, which the corner cases of short frames never meet. */
class WrongArithmeticTest {
  private static final Kit LTE =
      Designs.kit("lte", "system.frame=40", "system.iterations=2", "decoder.window=16");

  /** Where the extrinsic value saturates. */
  private static final String LIMIT = "if (wide[16:8]";

  @TempDir Path out;

  private Report check(Kit kit, String block, String module, String from, String to)
      throws IOException {
    Path own = out.resolve("own");
    kit.stageVerilog(own);
    Designs.edit(own.resolve("rtl/tfx_" + module + ".v"), from, to);
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.ICARUS), own, Regression.DEFAULT_TIMEOUT, Toolbox.system());
    return new Regression(kit.withBoundaries(), null, List.of(block), options)
        .run(out, (fraction, activity) -> {});
  }

  @Test
  void aLimitThatLetsOneValueThrough() throws IOException {
    Report report =
        check(LTE, "decoder1", "decoder1_outputs", LIMIT, "if (wide == 128) ; else " + LIMIT);

    assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(report.text()).contains("(boundary: ", "expected 127, actual -128");
  }

  @Test
  void aCoreThatSaturatesOneBitEarly() throws IOException {
    Report report =
        check(
            LTE,
            "receiver",
            "receiver_siso_outputs",
            LIMIT,
            "if (wide > 63) to_extrinsic = 63; else " + LIMIT);

    assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(report.text()).contains("(boundary: ", "signal decision");
  }

  @Test
  void aCoreThatGoesOnWhileItsLastWordWaits() throws IOException {
    Report report =
        check(LTE, "receiver", "receiver_decisions", "delivering || m_valid;", "delivering;");

    assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(report.text()).contains("frame 0 (");
  }

  @Test
  void aNegativeTieThatRoundsUp() throws IOException {
    Kit mimo = Designs.kit("mimo-flat", "system.frame=30", "mimo.transmit=2", "mimo.receive=2");
    Report report = check(mimo, "demapper", "demapper_part", "33'sd2047", "33'sd2048");

    assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(report.text()).contains("(boundary: ", "signal extrinsic");
  }

  @Test
  void aPassNamesWhatNoFrameReached() throws IOException {
    Kit mimo = Designs.kit("mimo-flat", "system.frame=30", "mimo.transmit=2", "mimo.receive=2");
    Report report = check(mimo, "demapper", "demapper_part", "33'sd2047", "(33'sd2047)");

    assertThat(report.status()).isEqualTo(Verdict.Status.PASS);
    // No frame makes a point's energy times a precision a tie. Ranges rule out a metric's limits.
    assertThat(report.text())
        .containsPattern("boundaries: \\d+ of \\d+ shown.* not reached \\(in energy");
    assertThat(Files.readAllLines(out.resolve("regress/boundaries.csv")))
        .contains("demapper,energy,positive tie,not-reached,")
        .noneMatch(it -> it.startsWith("demapper,metric,"))
        .anyMatch(it -> it.startsWith("demapper,correlation,negative tie,shown,"));
  }
}
