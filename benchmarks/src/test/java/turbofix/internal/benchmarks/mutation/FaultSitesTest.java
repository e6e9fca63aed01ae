package turbofix.internal.benchmarks.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import turbofix.internal.benchmarks.mutation.Draw.Mutant;
import turbofix.internal.benchmarks.mutation.Fault.Kind;
import turbofix.internal.benchmarks.mutation.Fault.Source;

class FaultSitesTest {
  private static List<String> mutants(Kind kind, String verilog) {
    return FaultSites.of(new Source("m", verilog)).stream()
        .filter(it -> it.kind() == kind)
        .map(Fault::mutatedText)
        .toList();
  }

  @Test
  void operators() {
    assertThat(mutants(Kind.OPERATOR, "always @* y = -a - !b; // c + d"))
        .containsExactly(
            "always @* y = a - !b; // c + d",
            "always @* y = -a + !b; // c + d",
            "always @* y = -a - b; // c + d");
  }

  @Test
  void constantsStayWithinTheirWidth() {
    assertThat(mutants(Kind.CONSTANT, "wire [3:0] y = 2'b11 + a[0];"))
        .containsExactly("wire [3:0] y = 2'b10 + a[0];", "wire [3:0] y = 2'b11 + a[1];");
  }

  @Test
  void widths() {
    assertThat(mutants(Kind.WIDTH, "reg [W-1:0] m [0:7]; y = a[i +: 4];"))
        .containsExactly(
            "reg [W-1-1:0] m [0:7]; y = a[i +: 4];",
            "reg [W-1:0] m [0:6]; y = a[i +: 4];",
            "reg [W-1:0] m [0:7]; y = a[i +: 3];");
  }

  @Test
  void signedness() {
    assertThat(mutants(Kind.SIGNEDNESS, "wire signed [6:0] y = {a[5], a} >>> 2'sd1;"))
        .containsExactly(
            "wire  [6:0] y = {a[5], a} >>> 2'sd1;",
            "wire signed [6:0] y = {a[5], a} >> 2'sd1;",
            "wire signed [6:0] y = {a[5], a} >>> 2'd1;",
            "wire signed [6:0] y = {1'b0, a} >>> 2'sd1;");
  }

  @Test
  void resets() {
    assertThat(mutants(Kind.RESET, "if (rst) a <= 1'b0;\nunit u (.rst(rst));\nendmodule"))
        .containsExactly(
            "if (rst) ;\nunit u (.rst(rst));\nendmodule",
            "if (rst) ;\nunit u (.rst(rst));\n  initial a = 1'b0;\nendmodule",
            "if (rst) a <= 1'b0;\nunit u (.rst(1'b0));\nendmodule");
  }

  @Test
  void saturations() {
    assertThat(mutants(Kind.SATURATION, "y = wide < -9'sd7 ? -4'sd7 : x;"))
        .containsExactly(
            "y = 1'b0 ? -4'sd7 : x;",
            "y = wide < -9'sd6 ? -4'sd7 : x;",
            "y = wide < -9'sd7 ? -4'sd6 : x;",
            "y = wide < -9'sd8 ? -4'sd7 : x;",
            "y = wide < -9'sd7 ? -4'sd8 : x;",
            "y = wide < -9'sd3 ? -4'sd3 : x;");
  }

  @Test
  void roundings() {
    assertThat(mutants(Kind.ROUNDING, "wide = (wide + (wide[8] ? 9'sd3 : 9'sd4)) >>> 3;"))
        .hasSize(5)
        .contains(
            "wide = (wide + 9'sd0) >>> 3;", "wide = (wide + (wide[8] ? 9'sd4 : 9'sd4)) >>> 3;");
  }

  @Test
  void handshakes() {
    assertThat(
            mutants(
                Kind.HANDSHAKE,
                "go = !m_valid || m_ready;\n if (go && s_valid) begin\n  a <= b;\n end\n"))
        .containsExactly(
            "go = 1'b0 || m_ready;\n if (go && s_valid) begin\n  a <= b;\n end\n",
            "go = !m_valid || 1'b0;\n if (go && s_valid) begin\n  a <= b;\n end\n",
            "go = !m_valid || m_ready;\n if (go && 1'b1) begin\n  a <= b;\n end\n",
            "go = !m_valid || m_ready;\n if (go && s_valid) begin\n  end a <= b; if (go && s_valid) begin\n end\n");
  }

  @Test
  void assignmentIsNoComparison() {
    assertThat(mutants(Kind.COMPARISON, "y <= a <= b;"))
        .containsExactly(
            "y <= a < b;", "y <= a > b;", "y <= a >= b;", "y <= a == b;", "y <= a != b;");
  }

  @Test
  void drawTakesEveryFaultOnceAndEachKindInTurn() {
    List<Fault> faults =
        FaultSites.of(new Source("m", "wire signed [6:0] y = a < 3 ? b + 4 : c - 5;"));

    List<Fault> drawn = Draw.of(Map.of("m", faults), 1).stream().map(Mutant::fault).toList();

    assertThat(drawn).containsExactlyInAnyOrderElementsOf(faults);
    assertThat(drawn.subList(0, 5))
        .map(Fault::kind)
        .containsExactly(
            Kind.OPERATOR, Kind.CONSTANT, Kind.WIDTH, Kind.SIGNEDNESS, Kind.COMPARISON);
    assertThat(Draw.of(Map.of("m", faults), 2)).map(Mutant::fault).isNotEqualTo(drawn);
  }
}
