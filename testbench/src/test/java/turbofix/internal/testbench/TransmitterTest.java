package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.testbench.vectors.VectorSettings;

/** Transmitter cores equal the simulation's encoders, and their receivers undo them. */
class TransmitterTest {
  private static final String FOUR_STATES = " code.feedback=7 code.forward=5";
  private static final List<String> TRANSMITTER = List.of("transmitter");

  @TempDir Path out;

  private static Kit kit(String design) {
    return Kit.of(Designs.ofLine(design), List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lte system.frame=72 system.crc=crc24b",
        "pccc system.frame=9 code.end=truncated puncture.pattern=[[0,1,0],[0,1,0],[0,0,1]]",
        "sccc system.frame=5 outer.end=truncated puncture.outer=[[1],[0]]",
        "mud-sccc system.frame=7 system.users=3 user_interleaver.type=block puncture.outer=[[1,1],[1,0]]",
        "mimo-turbo system.frame=40",
        "stbc-cdma-k4 system.frame=5",
        "wnra-qam16-uep system.frame=11 wnra.paths=1",
        "wnra-gf8 system.frame=7 wnra.paths=1",
        "adaptive-nlms system.frame=3 system.users=2",
        "uncoded system.frame=1"
      })
  void equalsTheModelInTheStatedCycles(String design) throws IOException, InterruptedException {
    BlockChecks.assertAgree(kit(design).withVectorsOf(TRANSMITTER), TRANSMITTER, out);
    SpreadTest.assertNoLatch(out, "tfx_transmitter");
  }

  /** So the receiver's vectors of a link with symbols come from what the transmitter gives. */
  @Test
  void itsFirstFrameIsTheOneThatTheChannelCarries() throws IOException {
    LoadedDesign design = Designs.ofLine("stbc-cdma-k4 system.frame=30 system.crc=crc24a");
    Kit.of(design, List.of()).withVectorsOf(TRANSMITTER).generate(out, false);
    FrameBatch batch = new FrameBatch(design.design());
    VectorSettings usual = VectorSettings.defaultsFor(design.design());
    batch.generate(new OperatingPoint(usual.seed(), usual.ebn0Db()), 0, 1);
    int[] sent = design.design().netlist().sent();

    assertThat(Files.readAllLines(out.resolve("vectors/transmitter/code.hex")))
        .startsWith(
            Arrays.stream(sent).mapToObj(it -> "" + batch.bit(it, 0)).toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lte system.frame=56 system.iterations=1 system.crc=crc24a core.input_steps=2 core.output_bits=2",
        "mud-pccc system.frame=8 system.users=3 system.iterations=1" + FOUR_STATES,
        "sccc system.frame=9 system.iterations=1",
        "viterbi system.frame=20 code.forward=[5,7] viterbi.input=hard puncture.pattern=[[1,1],[1,0]]"
      })
  void theReceiverReturnsTheData(String design) throws IOException, InterruptedException {
    kit(design).withVectorsOf(TRANSMITTER).generate(out, false);

    assertThat(Program.run(out, "make", "-s", "icarus-loopback").output())
        .contains("PASS: loopback, 3 frames");
  }

  @Test
  void aWrongEncoderFailsTheLoopBack() throws IOException, InterruptedException {
    kit("viterbi system.frame=20 code.forward=[5,7]")
        .withVectorsOf(TRANSMITTER)
        .generate(out, false);
    Designs.edit(out.resolve("rtl/tfx_transmitter_coder1.v"), "} & 3'b001)", "} & 3'b011)");

    assertThat(Program.run(out, "make", "-s", "icarus-loopback").output())
        .contains("a wrong decision")
        .doesNotContain("PASS");
  }
}
