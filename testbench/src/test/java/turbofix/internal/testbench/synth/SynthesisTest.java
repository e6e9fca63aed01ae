package turbofix.internal.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.Program;
import turbofix.internal.testbench.regress.Toolbox;

class SynthesisTest {
  @TempDir Path out;

  private List<Result> synthesise(Kit kit, String block, Toolbox toolbox, Target... targets) {
    return new Synthesis(kit, List.of(block), toolbox, Duration.ofMinutes(10))
        .run(List.of(targets), out.resolve("synth"), (fraction, activity) -> {});
  }

  private static Area area(Result result) {
    assertThat(result.complete()).as(result.note()).isTrue();
    return Objects.requireNonNull(result.area());
  }

  /** 2048 words of 8 bits fill four of iCE40's blocks, and one of Xilinx's. */
  @Test
  void interleaverMemoryIsBlockRam() {
    Kit kit =
        Designs.kit(
            "pccc", "system.frame=2048", "interleaver.type=qpp", "decoder.extrinsic=s(8,3)");

    List<Result> results = synthesise(kit, "interleaver", Toolbox.system(), Target.values());

    assertThat(area(results.get(0)).blockRam()).isEqualTo(1);
    assertThat(area(results.get(1)).blockRam()).isEqualTo(4);
    assertThat(area(results.get(2)).memoryBits()).isEqualTo(2048 * 8);
    assertThat(results.get(1).megahertz()).isBetween(30.0, 300.0);
    for (Result result : results) {
      assertThat(area(result).flipFlops()).isBetween(40L, 200L);
      assertThat(area(result).logic()).isBetween(40L, 1000L);
      assertThat(area(result).depth()).isBetween(2, 60);
    }
  }

  @Test
  void netlistPassesTheSameVectors() throws IOException, InterruptedException {
    Kit kit = Designs.oneDecoder();
    kit.generate(out, false);
    area(synthesise(kit, "decoder", Toolbox.system(), Target.GENERIC).get(0));
    String[] make = {"make", "-s", "RTL=synth/generic", "icarus-decoder"};

    assertThat(Program.run(out, make).output()).contains("PASS: decoder");

    Designs.edit(out.resolve("synth/generic/tfx_decoder.v"), " ^ ", " | ");
    assertThat(Program.run(out, make).output()).contains("FAIL: ").doesNotContain("PASS");
  }

  @Test
  void failedToolGivesNoFiguresAndLeavesNoOldNetlist() throws IOException {
    Path programs = Files.createDirectory(out.resolve("bin"));
    Path yosys = Files.writeString(programs.resolve("yosys"), "#!/bin/sh\necho broken; exit 1\n");
    assertThat(yosys.toFile().setExecutable(true)).isTrue();
    Path old = Files.createDirectories(out.resolve("synth/xc7")).resolve("tfx_decoder.v");
    Files.writeString(old, "old");
    Toolbox toolbox = new Toolbox(programs.toString());

    Result result = synthesise(Designs.oneDecoder(), "decoder", toolbox, Target.XC7).get(0);

    assertThat(result.complete()).isFalse();
    assertThat(result.area()).isNull();
    assertThat(old).doesNotExist();
    assertThat(out.resolve("synth/xc7/tfx_decoder.log")).content().contains("broken");
    assertThat(toolbox.missingPackages(List.of(Target.values()))).containsExactly("nextpnr-ice40");
  }

  /**
   * This library's flip-flop has an area of 96, and takes over 0.3 ns for its own output and setup.
   */
  @Test
  void aLibraryGivesAreaAndPeriod() {
    Synthesis synthesis =
        new Synthesis(
            Designs.oneDecoder(), List.of("encoder"), Toolbox.system(), Duration.ofMinutes(10));
    synthesis.mapTo(Path.of("/usr/share/qflow/tech/osu018/osu018_stdcells.lib"));

    Result result = synthesis.run(List.of(Target.GENERIC), out, (fraction, activity) -> {}).get(0);

    assertThat(result.cells().area())
        .isBetween(96.0 * area(result).flipFlops(), 400.0 * area(result).flipFlops());
    assertThat(result.cells().periodNs()).isBetween(0.3, 3.0);
    assertThatThrownBy(() -> synthesis.mapTo(out)).hasMessageContaining("is not a file");
  }

  @Test
  void unknownBlockIsRefused() {
    assertThatThrownBy(() -> synthesise(Designs.oneDecoder(), "siso", Toolbox.system()))
        .hasMessageContainingAll("'siso'", "decoder");
  }
}
