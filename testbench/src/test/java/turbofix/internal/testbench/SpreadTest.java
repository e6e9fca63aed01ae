package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.testbench.vectors.BlockVectors;

/**
 * Java, C, Icarus and Verilator agree on seeded designs, whose code is also free of warnings and
 * latches. {@code -Dturbofix.spread=N} takes N designs.
 */
class SpreadTest {
  private static final int DEFAULT_DESIGNS = 8;
  private static final String STRICT_C = "CFLAGS=-std=c99 -O2 -Wall -Wextra -Wconversion -pedantic";

  private static final String RECEIVER = ReceiverPorts.BLOCK;

  /** Whole receivers are slow to compile, so the default run only lints them and runs their C. */
  private static final boolean SIMULATES_RECEIVERS = Integer.getInteger("turbofix.spread") != null;

  /** The designs share a folder, and so Verilator's runtime, which takes long to compile. */
  @TempDir static Path shared;

  static IntStream designs() {
    return IntStream.range(0, Integer.getInteger("turbofix.spread", DEFAULT_DESIGNS));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyToolAgreesWithJava(int index) throws IOException, InterruptedException {
    LoadedDesign design = RandomDesign.number(index);
    Kit kit = Kit.of(design, List.of());
    Path out = shared.resolve("with a space");
    Map<String, BlockVectors> vectors = kit.generate(out, false).vectors();

    List<String> blocks = kit.blocks().stream().filter(it -> !it.equals(RECEIVER)).toList();

    List<String> command = new ArrayList<>(List.of("make", "-s", "-j2", STRICT_C + " -Werror"));
    command.addAll(List.of("lint", "c"));
    for (String block : SIMULATES_RECEIVERS ? kit.blocks() : blocks) {
      command.add("icarus-" + block);
      if (!isHuge(design, block)) {
        command.add("verilator-" + block);
      }
    }
    Program make = Program.run(out, command.toArray(String[]::new));

    assertThat(make.exitCode()).as(design.text() + make.output()).isZero();
    assertThat(make.output().toLowerCase(Locale.ROOT)).doesNotContain("warning");
    assertThat(make.output().lines().filter(it -> it.startsWith("PASS: " + RECEIVER)))
        .hasSize(SIMULATES_RECEIVERS ? 4 : 2);
    for (String block : blocks) {
      BlockVectors written = vectors.get(block);
      String pass =
          "PASS: %s, %s frames, %s words"
              .formatted(block, written.frames().size(), written.words());
      // Icarus, Verilator, C, and C under UBSan.
      assertThat(make.output().lines().filter(pass::equals)).hasSize(isHuge(design, block) ? 3 : 4);
      assertTiming(
          kit.view(block), Files.readString(out.resolve("build/icarus-" + block + ".log")));
      if (!isHuge(design, block)) {
        assertNoLatch(out, kit.prefix().of(block));
      }
    }
  }

  /** Verilator and Yosys are slow, so the default run leaves these to lint, Icarus and C. */
  private static boolean isHuge(LoadedDesign design, String block) {
    return !SIMULATES_RECEIVERS
        && (block.equals("detector") && design.design().users() > 8
            || block.equals("transmitter") && design.design().users() != 2);
  }

  /** Short windows leave the least slack between the decoder's units. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "2, 2", "3, 1", "3, 2", "3, 3"})
  void trainingKeepsTheFullRate(int window, int training, @TempDir Path out)
      throws IOException, InterruptedException {
    LoadedDesign design =
        Designs.ready(
            "cdma4",
            "system.users=1",
            "system.frame=30",
            "decoder.window=" + window,
            "decoder.training=" + training);
    Kit.of(design, List.of()).generate(out, false);

    Program make = Program.run(out, "make", "-s", "lint-decoder", "icarus-decoder");

    assertThat(make.exitCode()).as(make.output()).isZero();
    assertTiming(
        new DecoderView((DecoderSpec) design.design().blocks().get("decoder"), 1), make.output());
  }

  /** Icarus times the first two frames, which are whole ones. */
  private static void assertTiming(BlockView block, String log) {
    Matcher timing =
        Pattern.compile("latency (\\d+) cycles, then (\\d+) words in (\\d+) cycles").matcher(log);
    assertThat(timing.find()).as(log).isTrue();
    assertThat(Integer.parseInt(timing.group(1))).isEqualTo(block.latency());
    int steps = block.ports().steps() + block.ports().tail();
    int gap = block.kind().equals("interleaver") ? steps : 0;
    // A transmitter waits for its slowest stage, which handles at most every sent bit.
    gap += block instanceof TransmitterView it ? it.mostBits() : 0;
    if (block instanceof DecoderView decoder) {
      gap = decoder.spec().windowCount() * decoder.spec().window() - steps;
      // Kept boundaries are read only once the frame before has left.
      gap += decoder.spec().keepsBoundaries() ? 2 : 0;
    }
    assertThat(Integer.parseInt(timing.group(2))).isEqualTo(2 * steps);
    assertThat(Integer.parseInt(timing.group(3))).isLessThanOrEqualTo(2 * steps + gap);
  }

  static void assertNoLatch(Path out, String module) throws IOException, InterruptedException {
    String script =
        "read_verilog -defer rtl/*.v; hierarchy -check -top %s; proc; check -assert; %s"
            .formatted(module, "select -assert-none t:$*latch*");
    assertThat(Program.run(out, "yosys", "-q", "-p", script)).isEqualTo(new Program(0, ""));
  }

  @Test
  void defaultDesignsCoverTheModes() {
    String texts =
        IntStream.range(0, DEFAULT_DESIGNS)
            .mapToObj(index -> RandomDesign.number(index).text().replaceAll(" +", " "))
            .collect(Collectors.joining());
    List<DecoderSpec> decoders =
        IntStream.range(0, DEFAULT_DESIGNS)
            .mapToObj(index -> RandomDesign.number(index).design().blocks().values())
            .flatMap(blocks -> blocks.stream().filter(DecoderSpec.class::isInstance))
            .map(DecoderSpec.class::cast)
            .toList();

    assertThat(decoders).extracting(it -> it.code().memory()).contains(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(decoders).extracting(it -> it.code().outputs()).contains(1, 2, 3, 4);
    assertThat(decoders).extracting(it -> it.settings().maxStar()).contains(MaxStar.values());
    assertThat(decoders)
        .anyMatch(DecoderSpec::keepsBoundaries)
        .anyMatch(it -> it.training() > 0)
        .anyMatch(it -> it.windowCount() == 1)
        .anyMatch(it -> it.llr().fraction() < 0);
    assertThat(texts)
        .contains(Stream.of(Rounding.values()).map(it -> " " + Keywords.of(it) + " ").toList())
        .contains(" wrap\n", " saturate\n", " saturate-symmetric\n", "= modulo", "= subtract")
        .contains("feedback = 1\n", "systematic = false", "= terminated", "= truncated")
        .contains("users = 1\n", "users = 16", "= random", "= block", "= qpp");
  }
}
