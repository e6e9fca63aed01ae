package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.files.InputException;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.Program;

class RegressionTest {
  private static final String SKID = "rtl/tfx_skid.v";
  private static final String LOAD = "m_data <= s_ready ? s_data : spare;";
  private static final String VALID = "m_valid <= s_valid || !s_ready;";
  private static final String COUNTER =
      "  integer taken = 0;\n  always @(posedge clk) if (m_valid && m_ready) taken <= taken + 1;\n";

  @TempDir Path folder;

  private Path generated(Kit kit) {
    Path out = folder.resolve("my rtl");
    kit.generate(out, false);
    return out;
  }

  private Report regress(Kit kit, Regression.Options options) {
    return new Regression(kit, null, List.of("decoder"), options)
        .run(folder.resolve("the out"), (fraction, activity) -> {});
  }

  private Report regress(Kit kit, Path rtl, Tool... tools) {
    return regress(
        kit,
        new Regression.Options(Set.of(tools), rtl, Regression.DEFAULT_TIMEOUT, Toolbox.system()));
  }

  @Test
  void aFolderWithNoTransmitterIsCheckedWithoutItUnlessItIsNamed() throws IOException {
    Kit kit = Designs.kit("uncoded", "system.frame=8");
    Path out = generated(kit);
    Files.delete(out.resolve("rtl/tfx_transmitter.v"));
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.ICARUS), out, Regression.DEFAULT_TIMEOUT, Toolbox.system());

    Report report =
        new Regression(kit, null, List.of(), options).run(folder, (part, activity) -> {});

    assertThat(report.text()).contains("Not checked: the transmitter", "\nPASS: ");
    assertThatThrownBy(() -> new Regression(kit, null, List.of("transmitter"), options))
        .hasMessageContaining("declares tfx_transmitter");
  }

  @Test
  void aWrongLatencyFailsOnlyWhereCyclesCount() throws IOException, InterruptedException {
    Path out = generated(Designs.oneDecoder());
    Designs.edit(out.resolve("tb/tfx_encoder_tb.v"), "LATENCY = 1;", "LATENCY = 2;");

    assertThat(Program.run(out, "make", "icarus-encoder").exitCode()).isZero();
    assertThat(Program.run(out, "make", "icarus-encoder", "PLUSARGS=+cycles").output())
        .contains("FAIL: the latency is 1 cycles, and the data sheet says 2");
  }

  @Test
  void aCrcCheckThatIgnoresAUserIsCaught() throws IOException {
    Kit kit =
        Designs.kit(
            "cdma4",
            "system.users=2",
            "system.frame=32",
            "system.crc=crc24a",
            "system.stop=crc",
            "code.feedback=7",
            "code.forward=5");
    Path out = generated(kit);
    Path output = out.resolve("rtl/tfx_receiver_output.v");
    Files.writeString(
        output,
        Files.readString(output)
            .replaceFirst("assign passed = .*", "assign passed = ~|remainder_0;"));
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.VERILATOR), out, Regression.DEFAULT_TIMEOUT, Toolbox.system());

    Report report =
        new Regression(kit, null, List.of("receiver"), options)
            .run(folder, (fraction, activity) -> {});

    assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(report.text()).contains("signal stages_run");
  }

  @Test
  void cdma4PassesUnderEveryTool() throws IOException, InterruptedException {
    List<Double> progress = new ArrayList<>();
    Kit kit = Designs.kit("cdma4", "system.frame=128", "system.iterations=2");
    Report report =
        new Regression(kit, null, List.of(), Regression.Options.usual(false))
            .run(folder, (fraction, activity) -> progress.add(fraction));

    assertThat(report.text()).endsWith("PASS: 18 of 18 checks passed\n");
    assertThat(report.verdicts()).allSatisfy(it -> assertThat(it.log()).doesNotContain("warning"));
    assertThat(progress).isSorted().endsWith(1.0);
    assertThat(folder.resolve("regress").toFile().list()).hasSize(19).contains("junit.xml");
    Program lint = Program.run(generated(kit), "make", "-s", "lint");
    assertThat(lint.withoutVerilatorReport()).isEqualTo(new Program(0, ""));
  }

  /** Faults in the output register, which counts the words that it has given in {@code taken}. */
  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(LOAD, LOAD + " if (taken == 3) m_data[0] <= 1'bx;", "index 4 .* actual X"),
        Arguments.of(VALID, "m_valid <= 1'bx;", "m_axis_tvalid is X"),
        Arguments.of(VALID, "m_valid <= s_valid && taken < 6;", "step 7: the block hangs"),
        Arguments.of(VALID, "m_valid <= s_valid && !s_data[WIDTH-1];", "frame 0 .*step 21"),
        Arguments.of(VALID, "m_valid <= s_valid || taken == 43;", "an extra word"),
        Arguments.of(VALID, VALID + " if (taken == 9) $finish;", "ended without a verdict"),
        Arguments.of(LOAD, LOAD + " m_data[WIDTH-1] <= 1'b0;", "tlast, index 21 .* expected 1"),
        Arguments.of("if (!m_valid || m_ready) begin", "if (m_ready) begin", "stays low while"),
        Arguments.of("spare <= s_data;", "m_data <= s_data;", "changed before it was taken"),
        Arguments.of("spare <= s_data;", "m_valid <= 1'b0;", "fell before its word was taken"),
        Arguments.of("spare <= s_data;", "spare <= ~s_data;", "expected .*, actual"),
        Arguments.of("if (rst) begin", "if (rst && taken == 0) begin", "frame 0 "));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void plantedFaultFails(String from, String to, String report) throws IOException {
    Path out = generated(Designs.oneDecoder());
    Designs.edit(out.resolve(SKID), from, to);
    Designs.edit(
        out.resolve(SKID),
        "  always @(posedge clk) begin",
        COUNTER + "always @(posedge clk) begin");

    Report result = regress(Designs.oneDecoder(), out, Tool.ICARUS);

    assertThat(result.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(result.verdicts().get(0).detail()).containsPattern(report);
  }

  @Test
  void bothSimulatorsNameTheWrongValue() throws IOException {
    Kit kit = Designs.kit("convolutional", "system.frame=20");
    Path out = generated(kit);
    Designs.edit(
        out.resolve(SKID),
        "  always @(posedge clk) begin",
        COUNTER + "always @(posedge clk) begin");
    Designs.edit(out.resolve(SKID), LOAD, LOAD + " if (taken == 6) m_data[5:0] <= 6'h20;");
    String word = Files.readAllLines(out.resolve("vectors/decoder/data_posterior.hex")).get(7);

    Report report = regress(kit, out.resolve("rtl"), Tool.ICARUS, Tool.VERILATOR);

    assertThat(report.verdicts())
        .extracting(Verdict::detail)
        .hasSize(2)
        .containsOnly(
            "frame 0 (channel frame 0, iteration 1), signal data_posterior, index 7 (step 7):"
                + " expected %s, actual -32".formatted(Integer.parseInt(word, 16) << 26 >> 26));
  }

  @Test
  void loopWithoutClockTimesOut() throws IOException {
    Path out = generated(Designs.oneDecoder());
    Designs.edit(out.resolve(SKID), VALID, VALID + " while (s_valid) spare = ~spare;");
    Regression.Options options =
        new Regression.Options(Set.of(Tool.ICARUS), out, Duration.ofSeconds(5), Toolbox.system());

    Report report = regress(Designs.oneDecoder(), options);

    assertThat(report.status()).isNotEqualTo(Verdict.Status.PASS);
    assertThat(report.text()).contains("--timeout");
  }

  @Test
  void compileErrorAfterPassShowsTheToolsMessage() throws IOException {
    Path out = generated(Designs.oneDecoder());
    assertThat(regress(Designs.oneDecoder(), out, Tool.ICARUS).status())
        .isEqualTo(Verdict.Status.PASS);
    Designs.edit(out.resolve(SKID), LOAD, "m_data <= ;");

    Report report = regress(Designs.oneDecoder(), out, Tool.ICARUS);

    assertThat(report.status()).isEqualTo(Verdict.Status.ERROR);
    assertThat(report.text()).contains(out.resolve(SKID) + ":", "syntax error", "INCOMPLETE");
  }

  @Test
  void missingModuleIsNeverTakenFromGeneratedFiles() throws IOException {
    Path out = generated(Designs.oneDecoder());
    Files.delete(out.resolve(SKID));
    assertThat(regress(Designs.oneDecoder(), out, Tool.ICARUS).text())
        .contains("ERROR", "tfx_skid");

    Files.delete(out.resolve("rtl/tfx_decoder.v"));
    assertThatThrownBy(() -> regress(Designs.oneDecoder(), out, Tool.ICARUS))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("declares tfx_decoder", "--prefix");
  }

  @Test
  void ownVerilogMayLackABlockOnlyIfOthersAreNamed() throws IOException {
    Kit kit = Designs.oneDecoder();
    Path out = generated(kit);
    for (String block : kit.blocks().subList(1, kit.blocks().size())) {
      Files.delete(out.resolve("rtl/tfx_" + block + ".v"));
    }
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.ICARUS), out, Regression.DEFAULT_TIMEOUT, Toolbox.system());

    Regression named = new Regression(kit, null, List.of("decoder"), options);
    assertThat(named.run(folder, (fraction, activity) -> {}).text()).contains("PASS: 1 of 1");
    assertThatThrownBy(() -> new Regression(kit, null, List.of(), options))
        .hasMessageContainingAll("tfx_encoder", "--block");
  }

  @Test
  void missingToolIsNamedAndTheRestRuns() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    for (String program : List.of("make", "iverilog", "vvp", "mkdir", "cat", "grep", "awk")) {
      Files.createSymbolicLink(bin.resolve(program), Toolbox.system().find(program).orElseThrow());
    }
    Toolbox few = new Toolbox(bin.toString());

    Report report =
        regress(
            Designs.oneDecoder(),
            new Regression.Options(
                Regression.Options.usual(false).tools(), null, Regression.DEFAULT_TIMEOUT, few));

    assertThat(report.verdicts())
        .extracting(Verdict::status)
        .containsExactly(Verdict.Status.PASS, Verdict.Status.MISSING, Verdict.Status.MISSING);
    assertThat(report.status()).isEqualTo(Verdict.Status.MISSING);
    assertThat(report.text()).contains("Debian packages: g++ gcc verilator");
  }

  @Test
  void nothingCheckedIsNoPass() {
    assertThat(regress(Designs.oneDecoder(), generated(Designs.oneDecoder())).status())
        .isNotEqualTo(Verdict.Status.PASS);
  }
}
