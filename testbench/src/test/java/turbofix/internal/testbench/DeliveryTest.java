package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.testbench.regress.Regression;
import turbofix.internal.testbench.regress.Report;
import turbofix.internal.testbench.regress.Tool;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.regress.Verdict;

/** What comes with the Verilog, and skeletons in its place. */
class DeliveryTest {
  @TempDir Path folder;

  private Path generated(Kit kit) {
    Path out = folder.resolve("kit");
    kit.generate(out, false);
    return out;
  }

  @Test
  void fileListsWorkFromAnotherFolder() throws IOException, InterruptedException {
    Path out = generated(Designs.oneDecoder());
    String lint = "verilator --lint-only --top-module tfx_decoder ";

    for (String command :
        List.of(
            lint + "-F kit/tfx.f",
            "env TFX_ROOT=kit " + lint + "-f kit/tfx_env.f",
            "env TFX_ROOT=kit iverilog -s tfx_decoder -f kit/tfx_env.f")) {
      assertThat(Program.run(folder, command.split(" ", -1)).withoutVerilatorReport())
          .isEqualTo(new Program(0, ""));
    }
    assertThat(Program.run(out, "iverilog", "-f", "tfx.f")).isEqualTo(new Program(0, ""));
  }

  @Test
  void coreFileNamesRealFilesAndKeepsTestbenchesOutOfTheDefault() throws IOException {
    Path out = generated(Designs.smallReceiver());
    String core = Files.readString(out.resolve("tfx.core"));

    assertThat(core).startsWith("CAPI=2:\n").contains("  default:\n    filesets: [rtl]\n  sim_");
    assertThat(core).contains("- vectors/decoder/llr.hex: {copyto: vectors/decoder/llr.hex}\n");
    assertThat(core.lines().filter(it -> it.startsWith("      - rtl/")).map(it -> it.substring(12)))
        .containsExactlyInAnyOrder(out.resolve("rtl").toFile().list());
  }

  @Test
  void dataSheetGivesPackingAndLatency() {
    Path out = generated(Designs.kit("cdma4", "system.frame=100", "system.iterations=1"));

    assertThat(out.resolve("datasheet.md"))
        .content()
        .contains("| `s_axis_tdata` | `[11:0]` | `llr` | 2 | `s(6,2)")
        .contains("| `s_axis_tuser` | `[2:1]` | `user` | 1 |")
        .contains("Latency: 141 = 2W + m + 9 + max(2, 2T), with windows of W = 32")
        .contains("Latency: 17 = 16 stages of arithmetic, and the output register");
  }

  @Test
  void wavesComeOnlyWithThePlusarg() throws IOException, InterruptedException {
    Path out = generated(Designs.oneDecoder());
    Path waves = out.resolve("tfx_encoder.vcd");
    assertThat(Program.run(out, "make", "icarus-encoder").exitCode()).isZero();
    assertThat(waves).doesNotExist();

    for (String target : List.of("icarus-encoder", "verilator-encoder")) {
      Program make = Program.run(out, "make", "PLUSARGS=+waves", target);
      assertThat(make.exitCode()).as(make.output()).isZero();
      assertThat(waves).content().contains(" in_tail ", "\n#1005");
      Files.delete(waves);
    }
  }

  @Test
  void everySkeletonCompilesAndFails() {
    Kit kit = Designs.smallReceiver();
    Path out = generated(kit.withSkeletons(kit.blocks()));
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.ICARUS), out, Regression.DEFAULT_TIMEOUT, Toolbox.system());

    Report report =
        new Regression(kit, null, List.of(), options).run(out, (fraction, activity) -> {});

    assertThat(out.resolve("rtl").toFile().list()).hasSameSizeAs(kit.blocks());
    assertThat(report.verdicts())
        .hasSameSizeAs(kit.blocks())
        .allSatisfy(it -> assertThat(it.status()).isEqualTo(Verdict.Status.FAIL))
        .allSatisfy(it -> assertThat(it.log()).doesNotContain("warning"));
  }

  @Test
  void filledSkeletonIsKeptAndOtherBlocksStillPass() throws IOException, InterruptedException {
    Kit kit = Designs.oneDecoder().withSkeletons(List.of("decoder"));
    Path out = generated(kit);
    Designs.edit(out.resolve("rtl/tfx_decoder.v"), "Your datapath goes here", "Mine");

    assertThatThrownBy(() -> kit.generate(out, false)).hasMessageContaining("--force");
    assertThatThrownBy(() -> generated(Designs.oneDecoder())).hasMessageContaining("--force");
    assertThat(out.resolve("rtl/tfx_decoder.v")).content().contains("Mine");
    assertThat(Program.run(out, "make", "icarus-encoder").exitCode()).isZero();
  }
}
