package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.codegen.core.TurboView;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.CoreSettings;

/** The turbo core against the model. {@code -Dturbofix.spread=N} adds N seeded designs. */
class TurboCoreTest {
  private static final Pattern TIMING =
      Pattern.compile("size (\\d+), (\\d+) stages: (\\d+) cycles");
  private static final int SPREAD = Integer.getInteger("turbofix.spread", 0);
  private static final String CRC = " system.crc=crc24b system.stop=crc";

  /** The designs share a folder, and so Verilator's runtime, which takes long to compile. */
  @TempDir static Path out;

  static Stream<String> designs() {
    return Stream.concat(
        Stream.of(
            "system.frame=64 decoder.window=16 decoder.training=5",
            "system.frame=40 decoder.engines=2 decoder.window=7 decoder.window_start=previous puncture.pattern=[[1,0,1],[1,1,0],[0,0,1]] code.feedback=7 code.forward=5",
            "system.frame=64 decoder.engines=2 decoder.window=9 decoder.training=4" + CRC,
            "system.frame=20 interleaver.f1=3 interleaver.f2=10 decoder.engines=4 decoder.window=0"
                + " code.feedback=7 code.forward=[5,6] code.end=truncated system.exchange=posterior",
            "system.frame=64 decoder.engines=8 decoder.window=3 decoder.window_start=previous",
            "system.frame=128 decoder.engines=16 decoder.segment=16 decoder.window=5 decoder.window_start=previous core.overlap=true core.input_steps=2 core.output_bits=2 core.soft=true"
                + CRC),
        IntStream.range(0, SPREAD).mapToObj(TurboCoreTest::seeded));
  }

  private static String seeded(int index) {
    Random random = new Random(new Random(index).nextLong());
    int window = random.nextInt(3, 24);
    return String.join(
        " ",
        "decoder.engines=" + (1 << index % 6),
        index % 6 == 0
            ? "core.input_steps=2"
            : pick(
                random,
                "decoder.segment=0",
                "decoder.segment=7",
                "decoder.segment=40 core.input_steps=4 core.output_bits=2",
                "decoder.segment=40 core.input_steps=1 core.output_bits=4"),
        "core.overlap=%s core.soft=%s".formatted(random.nextBoolean(), random.nextBoolean()),
        pick(
            random,
            "system.frame=40",
            "system.frame=136",
            "system.frame=32 interleaver.f1=7 interleaver.f2=12"),
        pick(
            random,
            "decoder.window=0",
            "decoder.window=%s decoder.window_start=previous".formatted(window),
            "decoder.window=%s decoder.training=%s".formatted(window, random.nextInt(window + 1))),
        pick(
            random,
            "code.feedback=1+D code.forward=D",
            "code.feedback=7 code.forward=[5,6]",
            "code.forward=15"),
        pick(random, "code.end=terminated", "code.end=terminated", "code.end=truncated"),
        pick(random, "system.stop=none", "system.crc=crc24a system.stop=crc"),
        pick(random, "system.exchange=extrinsic", "system.exchange=posterior"),
        pick(random, "decoder.max_star=max", "decoder.max_star=table"),
        pick(random, "decoder.normalization=modulo", "decoder.normalization=subtract"));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyToolAgreesWithJava(String settings) throws IOException, InterruptedException {
    List<String> overrides = new ArrayList<>(List.of(settings.split(" ")));
    overrides.add("system.iterations=2");
    LoadedDesign design = Designs.ready("lte", overrides.toArray(String[]::new));
    Kit.of(design, List.of()).generate(out, false);

    // Verilator's builds are slow, so the default run gives it the largest core alone.
    boolean verilate = SPREAD > 0 || settings.contains("engines=16");
    List<String> command =
        new ArrayList<>(
            List.of(
                "make",
                "-s",
                "lint-receiver",
                "icarus-receiver",
                "c-receiver",
                "PLUSARGS=+cycles"));
    if (verilate) {
      command.add("verilator-receiver");
    }

    Program make = Program.run(out, command.toArray(String[]::new));

    assertThat(make.exitCode()).as(settings + make.output()).isZero();
    assertThat(make.output().toLowerCase(Locale.ROOT)).doesNotContain("warning");
    // The C runs twice.
    assertThat(make.output().lines().filter(line -> line.startsWith("PASS: receiver")))
        .hasSize(verilate ? 4 : 3);
    assertTiming(design, Files.readString(out.resolve("build/icarus-receiver.log")));
    SpreadTest.assertNoLatch(out, "tfx_receiver");
  }

  /** The decoder block gives the engines' results too, from one engine. */
  @ParameterizedTest
  @ValueSource(strings = {"decoder.training=2", "decoder.window_start=previous"})
  void theDecoderBlockFollowsThePartition(String start) throws IOException, InterruptedException {
    Designs.kit(
            "lte",
            "system.frame=40",
            "system.iterations=2",
            "decoder.engines=4",
            "decoder.window=3",
            start)
        .generate(out, false);

    Program make = Program.run(out, "make", "-s", "lint-decoder1", "icarus-decoder1", "c-decoder1");

    assertThat(make.exitCode()).as(make.output()).isZero();
  }

  /** The formula is the one that the simulations above are held to. */
  @ParameterizedTest
  @CsvSource({
    "lte-8-engines, core.overlap=true, 18600",
    "lte-fast, decoder.engines=16, 6900",
    "lte-fast, decoder.engines=32, 3900"
  })
  void lteKeepsItsPace(String name, String setting, long cycles) {
    TurboView core = new TurboView(Designs.ready(name, setting).design());

    assertThat(core.receiver().sizes()).hasSize(188).endsWith(6144);
    assertThat(core.receiver().designStages()).isEqualTo(16);
    assertThat(core.sustainedCycles()).isLessThanOrEqualTo(cycles);
  }

  /** Icarus times the first two frames, which do not stop early. */
  private static void assertTiming(LoadedDesign design, String log) {
    List<MatchResult> frames = TIMING.matcher(log).results().toList();
    assertThat(frames).as(log).hasSize(2);
    // With overlap or wide inputs, the second frame may have to wait for the first.
    CoreSettings ports = design.design().link().core();
    for (MatchResult frame : frames.subList(0, ports.overlap() || ports.inputSteps() > 0 ? 1 : 2)) {
      TurboView core = new TurboView(design.design());
      assertThat(Integer.parseInt(frame.group(3)))
          .as(frame.group())
          .isEqualTo(
              Integer.parseInt(frame.group(2)) * core.stageCycles(Integer.parseInt(frame.group(1)))
                  + core.fixedCycles());
    }
  }
}
