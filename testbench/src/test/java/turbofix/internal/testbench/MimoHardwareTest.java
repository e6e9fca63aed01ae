package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The mapper, the complex detector and the demapper, against their bit-true models. */
class MimoHardwareTest {
  private static final String BAYESIAN = "demapper.estimate=bayesian";
  private static final String MRC = "detector.type=ic-mrc";
  private static final String ZERO_FORCING = "detector.start=zero-forcing";

  private static Kit kit(int antennas, String modulation, String... more) {
    List<String> settings = new ArrayList<>(List.of("system.frame=14", "system.iterations=2"));
    settings.addAll(List.of("mimo.transmit=" + antennas, "mimo.receive=" + antennas));
    settings.add("mimo.modulation=" + modulation);
    settings.addAll(List.of(more));
    return Designs.kit("mimo-flat", settings.toArray(String[]::new));
  }

  static Stream<Named<Kit>> designs() {
    return Stream.of(
        Named.of("4 x 4, QPSK", kit(4, "qpsk", MRC, ZERO_FORCING, BAYESIAN)),
        Named.of("2 x 2, 8PSK", kit(2, "psk8", "demapper.max_star=max")),
        Named.of("2 x 2, 64-QAM", kit(2, "qam64", ZERO_FORCING, BAYESIAN)),
        Named.of("1 x 1, BPSK", kit(1, "bpsk", MRC)),
        Named.of(
            "2 x 2, 16-QAM, in narrow formats that wrap",
            kit(
                2,
                "qam16",
                MRC,
                "detector.matrix=s(9,3) floor wrap",
                "detector.residual=s(9,2) half-even saturate",
                "detector.gain=s(7,4) toward-zero wrap",
                "detector.variance=u(4,4)",
                "mapper.metric=s(5,1) half-up saturate",
                "demapper.metric=s(6,1) floor saturate")));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyToolAgreesWithJava(Kit kit, @TempDir Path out)
      throws IOException, InterruptedException {
    List<String> blocks = BlockChecks.pipelines(kit);

    assertThat(blocks).contains("detector", "demapper");

    BlockChecks.assertAgree(kit, blocks, out);
    for (String block : blocks) {
      SpreadTest.assertNoLatch(out, kit.prefix().of(block));
    }
  }
}
