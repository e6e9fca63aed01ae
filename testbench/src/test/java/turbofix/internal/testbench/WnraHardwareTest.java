package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.testbench.regress.Regression;
import turbofix.internal.testbench.regress.Report;
import turbofix.internal.testbench.regress.Tool;
import turbofix.internal.testbench.regress.Toolbox;
import turbofix.internal.testbench.regress.Verdict;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.vectors.Selection;
import turbofix.internal.testbench.vectors.VectorSettings;

/**
 * The WNRA decoder and the likelihood block, against their bit-true models. {@code
 * -Dturbofix.spread=N} takes N designs.
 */
class WnraHardwareTest {
  private static final int DEFAULT_DESIGNS = 4;
  private static final List<String> BLOCKS = List.of("likelihood", "decoder");
  private static final List<String> OVERFLOWS = List.of("saturate", "saturate-symmetric", "wrap");

  /** Copies, then those of layer 2 in a multilevel design. Each is met with both fields. */
  private static final int[][] COPIES = {{3}, {1}, {2, 3}, {5}, {2}, {4, 1}, {16}};

  @TempDir Path out;

  static IntStream designs() {
    return IntStream.range(0, Integer.getInteger("turbofix.spread", DEFAULT_DESIGNS));
  }

  /** The modes go round by the number, so that the first few designs have them all. */
  private static List<String> settings(int number) {
    Random random = new Random(31L * number + 7);
    random.nextLong();
    int[] copies = COPIES[number % COPIES.length];
    int bits = 2 + number % 2;
    List<String> settings = new ArrayList<>(List.of("system.iterations=3", "wnra.paths=1"));
    settings.add("wnra.field=gf" + (1 << bits));
    settings.add("wnra.repeats=" + copies[0]);
    if (copies.length > 1) {
      settings.addAll(List.of("wnra.modulation=qam16", "wnra.layer2_repeats=" + copies[1]));
    }
    settings.add("system.users=" + (copies.length > 1 ? 1 : 1 + number % 3));
    settings.add("system.frame=" + bits * (copies[0] > 4 ? 1 : 1 + random.nextInt(4)));
    double q = number % 3 == 2 ? number / 3 % 2 : random.nextInt(257) / 256.0;
    settings.add("wnra.q_factor=" + q);
    settings.add("decoder.max_star=" + Keywords.of(MaxStar.values()[(number + number / 4) % 4]));
    if (number % 4 == 3) {
      settings.addAll(List.of("interleaver.type=block", "interleaver.columns=2"));
    }
    List<String> saturating = List.of("decoder.llr", "decoder.metric");
    List<String> signals = new ArrayList<>(saturating);
    signals.addAll(
        List.of("decoder.extrinsic", "decoder.posterior", "detector.residual", "detector.matrix"));
    for (int at = 0; at < signals.size(); at++) {
      int width = random.nextInt(8) == 0 ? 2 + random.nextInt(27) : 4 + random.nextInt(7);
      int turn = number + at;
      settings.add(
          "%s=s(%s,%s) %s %s"
              .formatted(
                  signals.get(at),
                  width,
                  random.nextInt(7) - 1,
                  Keywords.of(Rounding.values()[turn % Rounding.values().length]),
                  OVERFLOWS.get(turn % (at < saturating.size() ? 2 : 3))));
    }
    return settings;
  }

  /** Writes no vectors for the blocks that other tests cover. */
  private static Kit kit(List<String> settings) {
    LoadedDesign design = Designs.ready("wnra-gf4", settings.toArray(String[]::new));
    Selection blocks = new Selection(Selection.Stimuli.BOTH, List.of(), BLOCKS, null);
    return new Kit(
        design, settings, Prefix.DEFAULT, new VectorSettings(3, 1, 1, 1, blocks, Export.DEFAULT));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyToolAgreesWithJava(int number) throws IOException, InterruptedException {
    Kit kit = kit(settings(number));
    BlockChecks.assertAgree(kit, BLOCKS, out);
    for (String block : BLOCKS) {
      SpreadTest.assertNoLatch(out, kit.prefix().of(block));
    }
  }

  /** The testbench's own moments are a sample; these are every cycle of a frame. */
  @Test
  void oneCycleOfResetAtAnyTimeLeavesNoTrace() throws IOException, InterruptedException {
    Kit kit = kit(List.of("system.frame=2", "wnra.repeats=2", "wnra.paths=1"));
    kit.generate(out, false);
    Path bench = out.resolve("tb/tfx_decoder_tb.v");
    Designs.edit(bench, "if (cuts >= most_cuts", "cut = ANY_CYCLE;\nif (cuts >= most_cuts");
    Designs.edit(bench, "cut_age = age + 1 + delay;", "cut_age = age + 1 + cuts;");
    int resets = kit.view("decoder").latency() + 9;

    Program make = Program.run(out, "make", "-s", "icarus-decoder", "PLUSARGS=+resets=" + resets);
    assertThat(make.output()).contains("resets: " + resets + " moments", "PASS: decoder");
    assertThat(make.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        // A first iteration that reads the last codeword's messages, and a later one that forgets.
        "decoder; decoder; user[0] && !again; user[0] && !again && ^message === 1'bx",
        "decoder; decoder; user[0] && !again; !again",
        "decoder; decoder; (first_entry + {1'd0, write_step}); ({1'd0, write_step})",
        // A wrong largest value shows only where a repeat message saturates.
        "decoder; decoder_copies; largest_level1_0 < largest_level1_1; 1'b1",
        "decoder; decoder_check; distance < 13'd56; distance < 13'd55",
        "likelihood; likelihood; = fit_precision(; = ("
      })
  void plantedFaultFails(String block, String module, String from, String to) throws IOException {
    Kit kit =
        kit(List.of("system.frame=6", "system.iterations=2", "wnra.paths=1", "decoder.llr=s(8,3)"));
    Path rtl = out.resolve("mine");
    kit.stageVerilog(Files.createDirectory(rtl));
    Designs.edit(rtl.resolve("rtl/tfx_" + module + ".v"), from, to);
    Regression.Options options =
        new Regression.Options(
            Set.of(Tool.ICARUS), rtl, Regression.DEFAULT_TIMEOUT, Toolbox.system());
    Report report =
        new Regression(kit, null, List.of(block), options)
            .run(out.resolve("out"), (fraction, activity) -> {});

    assertThat(report.status()).isEqualTo(Verdict.Status.FAIL);
    assertThat(report.text()).containsPattern("signal (extrinsic|posterior|llr), index");
  }
}
