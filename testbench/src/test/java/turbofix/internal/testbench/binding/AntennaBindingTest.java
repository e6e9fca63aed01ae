package turbofix.internal.testbench.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's modules in the place of blocks that work on complex symbols. */
class AntennaBindingTest {
  private static final String PASSED = "PASS: 1 of 1 checks passed";

  @TempDir Path folder;

  /** With one path there is nothing to separate, so this is all that a decorrelator does. */
  @Test
  void aDecorrelatorKeepsItsSignsAndMustClampItsDiagonal() throws IOException {
    Planted planted =
        Planted.of(
            folder,
            """
            system { receiver = stbc-cdma; users = 1; frame = 4; iterations = 1 }
            stbc { detection = drake; paths = 1 }
            detector { residual = s(12,4) saturate; matrix = s(10,4) }
            binding {
              block = decorrelator; module = mine; sources = "out"; latency = 1
              in_valid = push; out_valid = valid; llr_sign = one-positive
              inputs = [input = [re, im], matrix = p]; outputs = [statistic = u, precision = q]
            }
            """);
    Files.writeString(
        Files.createDirectories(planted.out()).resolve("mine.v"),
        """
        module mine #(parameter CLAMP = 1) (
          input clk, rst, push, input [11:0] re, im, input [9:0] p,
          output reg valid, output reg [23:0] u, output reg [9:0] q
        );
          always @(posedge clk) begin
            valid <= push && !rst;
            u <= {im, re};
            q <= CLAMP && p[9] ? 10'd0 : p;
          end
        endmodule
        """);
    assertThat(planted.regress("").text()).contains(PASSED);
    assertThat(planted.regress("parameters=[CLAMP = 0]").text())
        .contains("FAIL", "corner case", "signal precision");
  }

  @Test
  void aRakeOfTheOtherSignNegatesItsLlrsAlone() throws IOException {
    Planted planted =
        Planted.of(
            folder,
            """
            system { receiver = stbc-cdma; users = 1; frame = 4; iterations = 1 }
            stbc { detection = drake; transmit = 1; paths = 1 }
            detector { residual = s(12,4); matrix = s(10,4) }
            decoder { llr = s(7,2) }
            binding {
              block = rake; module = mine; sources = "out/rtl"; latency = 6
              in_valid = push; out_valid = valid
              inputs = [statistic = u, precision = p, tap = t, share = s]; outputs = [extrinsic = llr]
            }
            """);
    planted.kit("").stageVerilog(planted.out());
    Files.writeString(
        planted.out().resolve("rtl/mine.v"),
        """
        module mine (
          input clk, rst, push, input [23:0] u, input [9:0] p, input [21:0] t, input [8:0] s,
          output valid, output [6:0] llr
        );
          wire [6:0] zero_positive;
          tfx_rake inner (clk, rst, push, , {s, t, p, u}, 1'b0, valid, 1'b1, zero_positive, );
          assign llr = -zero_positive;
        endmodule
        """);
    assertThat(planted.regress("llr_sign=one-positive").text()).contains(PASSED);
    assertThat(planted.regress("").text()).contains("FAIL", "signal extrinsic");
  }
}
