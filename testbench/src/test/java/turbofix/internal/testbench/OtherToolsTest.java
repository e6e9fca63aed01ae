package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.testbench.regress.Tool;
import turbofix.internal.testbench.regress.Toolbox;

/** What other tools and systems ask of the generated files. */
class OtherToolsTest {
  @TempDir static Path out;

  @BeforeAll
  static void generate() {
    Designs.smallReceiver().generate(out, false);
  }

  private static List<Path> verilogIn(String... folders) {
    return Stream.of(folders)
        .flatMap(it -> Stream.of(out.resolve(it).toFile().listFiles()))
        .map(File::toPath)
        .filter(it -> it.toString().matches(".*\\.s?v"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "`timescale 1ps / 1ps\n"})
  void verilatorTakesATopWithOrWithoutATimescale(String timescale)
      throws IOException, InterruptedException {
    Files.writeString(out.resolve("top.v"), timescale + "module top; endmodule\n");

    for (String files : List.of("-F tfx.f top.v", "--timescale 1ns/1ps top.v -F tfx.f")) {
      String command = "verilator --lint-only --top-module top " + files;
      assertThat(Program.run(out, command.split(" ", -1)).withoutVerilatorReport())
          .isEqualTo(new Program(0, ""));
    }
  }

  /** IEEE 1800, 3.14.2.3: if one design element has a timescale, all must. */
  @Test
  void everyFileHasATimescaleOfItsOwn() {
    assertThat(verilogIn("rtl", "tb", "dpi"))
        .isNotEmpty()
        .allSatisfy(it -> assertThat(it).content().contains("\n`timescale 1ns / 1ps\n"));
  }

  /** A reg is no string in SystemVerilog, but a concatenation with a literal is. */
  @Test
  void everyOpenedPathHoldsALiteral() {
    assertThat(verilogIn("tb"))
        .isNotEmpty()
        .allSatisfy(
            it ->
                assertThat(it)
                    .content()
                    .contains("$fopen(")
                    .doesNotContainPattern("\\$fopen\\(\\w"));
  }

  @Test
  void filesWithLlrsStateTheirSign() {
    for (String name :
        List.of(
            "rtl/tfx_receiver.v",
            "rtl/tfx_decoder_core.v",
            "rtl/tfx_detector.v",
            "c/tfx_receiver.h",
            "dpi/tfx_receiver_dpi.sv")) {
      assertThat(out.resolve(name)).content().contains("LLR = ln P(0)/P(1)");
    }
  }

  /** The linkers of macOS and MinGW refuse an undefined weak symbol. */
  @Test
  void verilatorsRuntimeNeedsNoTimeStampFunction() throws IOException, InterruptedException {
    assertThat(Program.run(out, "make", "build/verilator-runtime.o").output()).contains("-std=");

    assertThat(Program.run(out, "nm", "-u", "build/verilator-runtime.o").output())
        .contains("fopen")
        .doesNotContain("time_stamp");
    assertThat(Path.of("../examples/dpi/Makefile"))
        .content()
        .contains("-DVL_TIME_CONTEXT $(CXXFLAGS)");
  }

  /** Edalize's flows run no hook after a simulation, and would pass one that ends early. */
  @Test
  void fusesocLooksForTheVerdictAndAFailureShowsInTheExitStatus()
      throws IOException, InterruptedException {
    assertThat(out.resolve("tfx.core"))
        .content()
        .contains("default_tool: icarus", "post_run: [verdict]")
        .doesNotContain("  flow: sim");
    Program.run(out, "make", "build-icarus-encoder");

    assertThat(Program.run(out, "vvp", "-n", "build/encoder.vvp", "+quick").exitCode()).isZero();
    Program noVectors = Program.run(out.resolve("build"), "vvp", "-n", "encoder.vvp");
    assertThat(noVectors.output()).contains("FAIL: ");
    assertThat(noVectors.exitCode()).isEqualTo(1);
  }

  @Test
  void programsAreFoundUnderTheirWindowsNames(@TempDir Path bin) throws IOException {
    for (String name : List.of("make.exe", "iverilog.exe", "vvp.exe")) {
      assertThat(Files.createFile(bin.resolve(name)).toFile().setExecutable(true)).isTrue();
    }

    assertThat(new Toolbox(bin.toString()).missingPackages(List.of(Tool.ICARUS))).isEmpty();
  }
}
