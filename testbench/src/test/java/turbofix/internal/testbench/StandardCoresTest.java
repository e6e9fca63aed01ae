package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole transmitters and receivers of the standards, against their models. */
class StandardCoresTest {
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ccsds       | puncture.rate=1/2 ccsds.randomizer=true
      lte-shared  | system.frame=6121 channel.modulation=qpsk transport.bits=600 transport.rv=[1,0]
      lte-control | system.frame=9 transport.scrambling=7
      dvb-rcs2    | system.frame=112 puncture.rate=3/4
      """)
  void aTransmitterEqualsItsModel(String name, String settings) throws Exception {
    assertAgrees("transmitter", name, settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lte-shared  | system.frame=9 channel.modulation=bpsk transport.bits=132 transport.rv=[3,1] system.iterations=1
      lte-shared  | system.frame=30 transport.bits=360 transport.soft_bits=150 system.iterations=1 demapper.max_star=max
      lte-control | system.frame=9 transport.bits=40 viterbi.wrap=7
      wimax       | system.frame=48 puncture.rate=3/4 duobinary.training=3 system.iterations=2
      """)
  void aReceiverEqualsItsModel(String name, String settings) throws Exception {
    assertAgrees("receiver", name, settings);
  }

  private void assertAgrees(String block, String name, String settings) throws Exception {
    Designs.kit(name, settings.split(" ")).withVectorsOf(List.of(block)).generate(out, false);
    Program make = Program.run(out, "make", "-s", "lint-" + block, "c-" + block, "icarus-" + block);
    assertThat(make.exitCode()).as(make.output()).isZero();
    assertThat(make.output()).contains("PASS: " + block).doesNotContainIgnoringCase("warning");
  }
}
