package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.language.LoadedDesign;

/**
 * The detector of groups, and the blocks around it, against their bit-true models. {@code
 * -Dturbofix.spread=N} takes N seeded designs, and adds Verilator's simulator.
 */
class AntennaSpreadTest {
  private static final int DEFAULT_DESIGNS = 1;

  @TempDir Path out;

  static IntStream designs() {
    return IntStream.range(0, Integer.getInteger("turbofix.spread", DEFAULT_DESIGNS));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void anyFormatsAgree(int index) throws IOException, InterruptedException {
    LoadedDesign design = RandomAntennas.number(index);
    Kit kit = Kit.of(design, List.of());
    BlockChecks.assertAgree(kit, BlockChecks.pipelines(kit), out);
  }

  @Test
  void drakeAgrees() throws IOException, InterruptedException {
    Kit kit =
        Designs.kit(
            "stbc-cdma-k4-drake",
            "system.frame=8",
            "system.iterations=2",
            "system.users=2",
            "stbc.paths=2");
    BlockChecks.assertAgree(kit, List.of("detector", "decorrelator", "rake"), out);
    SpreadTest.assertNoLatch(out, "tfx_rake");
  }

  /** Three groups part unevenly, after the symbols of the steps on either side are removed. */
  @Test
  void anEqualiserOfThreeUsersAgreesInC() throws IOException, InterruptedException {
    Designs.kit("wnra-gf4", "system.users=3", "system.frame=4", "system.iterations=2")
        .generate(out, false);
    Program make = Program.run(out, "make", "-s", BlockChecks.STRICT_C, "c-detector");
    assertThat(make.exitCode()).as(make.output()).isZero();
    assertThat(out.resolve("c/tfx_detector.c")).content().contains("PLAN[]", "System 18 is");
  }
}
