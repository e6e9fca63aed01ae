package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.testbench.Program;
import turbofix.internal.testbench.regress.ModulePorts.Port;

class VerilatorPortsTest {
  private static final String SOURCE =
      """
      typedef logic [6:0] word_t;
      typedef struct packed { logic [3:0] a; logic b; } pair_t;
      module my__unit #(parameter W = 3) (
          input clk, input [0:W-1] a__b, input word_t word, input pair_t pair, output [3:-2] q);
        function automatic same(input x); return x; endfunction
        logic inner;
        assign q = {6{same(clk)}};
        always @(posedge clk) $display("caf\\351 \\001 \\"\\n");
      endmodule
      module top; my__unit #(.W(5)) dut (); endmodule
      """;

  private static final Map<String, Port> PORTS =
      Map.of(
          "clk", new Port("input", 1),
          "a__b", new Port("input", 5),
          "word", new Port("input", 7),
          "pair", new Port("input", 0),
          "q", new Port("output", 6));

  @TempDir Path build;

  @Test
  void readsTheTreeOfTheInstalledRelease() throws IOException, InterruptedException {
    Files.writeString(build.resolve("top.sv"), SOURCE);
    String form =
        Program.run(build, "verilator", "--json-only", "--version").exitCode() == 0
            ? "--json-only --json-only-output ports.json"
            : "--xml-only --xml-output ports.xml";
    String command = "verilator -Wno-fatal -Wno-lint --top-module top top.sv " + form;
    Program verilator = Program.run(build, command.split(" ", -1));

    assertThat(verilator.exitCode()).as(verilator.output()).isZero();
    assertThat(VerilatorPorts.read(build, "my__unit")).isEqualTo(PORTS);
  }

  /** The same module in the fields of Verilator 5.052, for a machine whose release has no JSON. */
  @Test
  void readsJsonWithEscapesAndDeepExpressions() throws IOException {
    String deep = "{\"lhsp\":[".repeat(5000) + "]}".repeat(5000);
    Files.writeString(
        build.resolve("ports.json"),
        """
        {"modulesp": [
          {"origName":"top","stmtsp": [{"type":"VAR","name":"x","direction":"INPUT"}]},
          {"origName":"my___05Funit","stmtsp": [
            {"type":"VAR","name":"clk","dtypep":"(A)","direction":"INPUT"},
            {"type":"VAR","name":"a__b","dtypep":"(B)","direction":"INPUT"},
            {"type":"VAR","name":"word","dtypep":"(C)","direction":"INPUT"},
            {"type":"VAR","name":"pair","dtypep":"(E)","direction":"INPUT"},
            {"type":"VAR","name":"q","dtypep":"(G)","direction":"OUTPUT"},
            {"type":"VAR","name":"inner","dtypep":"(A)","direction":"NONE"},
            {"type":"FUNC","stmtsp": [{"type":"VAR","name":"x","direction":"INPUT"}]},
            {"type":"SFORMATF","name":"caf\\351 \\001"}, %s]}],
         "miscsp": [{"typesp": [
           {"type":"BASICDTYPE","addr":"(A)","dtypep":"(A)","keyword":"logic"},
           {"type":"BASICDTYPE","addr":"(B)","dtypep":"(B)","keyword":"logic","range":"0:4"},
           {"type":"REFDTYPE","addr":"(C)","dtypep":"(D)"},
           {"type":"BASICDTYPE","addr":"(D)","dtypep":"(D)","keyword":"logic","range":"6:0"},
           {"type":"REFDTYPE","addr":"(E)","dtypep":"(F)"},
           {"type":"STRUCTDTYPE","addr":"(F)","dtypep":"(F)"},
           {"type":"BASICDTYPE","addr":"(G)","dtypep":"(G)","keyword":"logic","range":"3:-2"}]}]}
        """
            .formatted(deep));

    assertThat(VerilatorPorts.read(build, "my__unit")).isEqualTo(PORTS);
  }
}
