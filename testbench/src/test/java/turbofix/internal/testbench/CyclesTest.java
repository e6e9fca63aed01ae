package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.vectors.Selection;
import turbofix.internal.testbench.vectors.VectorSettings;

/**
 * Cores take the cycles that their data sheets state. {@code -Dturbofix.spread=N} takes N seeded
 * designs.
 */
class CyclesTest {
  private static final String FOUR_STATES = " code.feedback=7 code.forward=5";

  @TempDir Path out;

  static Stream<String> designs() {
    Random random = new Random(17);
    return Stream.generate(() -> draw(random))
        .filter(CyclesTest::isAllowed)
        .limit(Integer.getInteger("turbofix.spread", 8));
  }

  private static String draw(Random random) {
    int window = random.nextInt(1, 12);
    String decoder =
        pick(
                random,
                " decoder.window=0",
                " decoder.window=%s decoder.window_start=previous".formatted(window),
                " decoder.window=%s decoder.training=%s"
                    .formatted(window, random.nextInt(window + 1)))
            + pick(random, " system.iterations=1", " system.iterations=2")
            + pick(random, " decoder.scale=1", " decoder.scale=0.75")
            + pick(random, " code.end=terminated", " code.end=truncated")
            + FOUR_STATES;
    String frame = " system.frame=" + random.nextInt(1, 20);
    String punctured = pick(random, "", " puncture.pattern=[[1,1],[1,0],[0,1]]");
    String turbo =
        pick(
                random,
                "lte system.frame=40",
                "lte system.frame=32 interleaver.f1=7 interleaver.f2=12")
            + " decoder.engines=%s core.overlap=%s core.input_steps=%s core.output_bits=%s"
                .formatted(
                    1 << random.nextInt(4),
                    random.nextBoolean(),
                    1 << random.nextInt(4) >> 1,
                    1 << random.nextInt(3))
            + pick(random, "", " system.crc=crc24a system.stop=crc");
    return pick(
        random,
        turbo + decoder + punctured,
        turbo + decoder,
        "pccc" + frame + decoder + punctured + pick(random, "", " channel.modulation=qam16"),
        "mud-pccc system.users=2" + frame + decoder + pick(random, "", " detector.fold=2"),
        "cdma4 system.users=%s".formatted(random.nextInt(1, 4)) + frame + decoder,
        "convolutional" + frame + decoder + pick(random, "", " channel.modulation=qam64"),
        "viterbi code.forward=[5,7]" + frame + pick(random, "", " code.end=truncated"));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static boolean isAllowed(String design) {
    try {
      return Designs.ofLine(design).design().hasCore();
    } catch (InputException e) {
      return false;
    }
  }

  private void generate(LoadedDesign design) {
    VectorSettings few =
        new VectorSettings(1, 1, 1, 1, Selection.ALL, Export.DEFAULT)
            .with(Selection.Stimuli.NOISE, List.of("receiver"));
    new Kit(design, List.of(), Prefix.DEFAULT, few).generate(out, false);
  }

  private String time() throws IOException, InterruptedException {
    String plusargs = "ICARUS_PLUSARGS=+cycles +quick +resets=0 +full_rate_frames=1";
    return Program.run(out, "make", "-s", "icarus-receiver", plusargs).output();
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theFormulasHold(String design) throws IOException, InterruptedException {
    generate(Designs.ofLine(design));

    assertThat(time()).contains("cycles: latency", "PASS: receiver");
  }

  @Test
  void aWrongFormulaFails() throws IOException, InterruptedException {
    LoadedDesign design = Designs.ofLine("convolutional system.frame=4" + FOUR_STATES);
    long sustained = ReceiverView.of(design.design()).sustainedCycles();
    generate(design);
    Designs.edit(
        out.resolve("tb/tfx_receiver_tb.v"),
        "SUSTAINED = 64'd" + sustained,
        "SUSTAINED = 64'd" + (sustained + 1));

    assertThat(time())
        .contains("FAIL: the latency is", "a frame takes %s cycles".formatted(sustained))
        .doesNotContain("PASS");
  }
}
