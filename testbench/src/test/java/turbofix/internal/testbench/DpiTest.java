package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.testbench.vectors.VectorSettings;

/** The DPI-C wrappers, the scoreboards and examples/dpi, under Verilator. */
class DpiTest {
  private static final Path RESOURCES = Path.of("src/test/resources/dpi").toAbsolutePath();
  private static final List<String> SMALL_CODE = List.of("code.feedback=7", "code.forward=5");

  @TempDir static Path temporary;
  private static Path example;
  private static Program clean;

  /** Plusargs switch the planted faults on, so that one build serves them all. */
  @BeforeAll
  static void buildTheExample() throws IOException, InterruptedException {
    example = Files.createDirectory(temporary.resolve("with a space"));
    for (String file : List.of("Makefile", "decoder_test.sv")) {
      Files.copy(Path.of("..", "examples", "dpi", file), example.resolve(file));
    }
    generate("tfx", "build/cdma4", small("system.frame=40", "decoder.window=8"));
    Path top = example.resolve("build/cdma4/rtl/tfx_decoder.v");
    Designs.edit(
        top,
        ".s_valid(ordered_valid), .s_ready(ordered_ready), .s_data(ordered_word)",
        """
        .s_valid(($test$plusargs("mute") == 0 && ordered_valid) || $test$plusargs("babble") != 0),
        .s_ready(ordered_ready),
        .s_data(ordered_word ^ {$test$plusargs("last") != 0, 2'd0, $test$plusargs("user") != 0,
                                35'd0, $test$plusargs("wrong") != 0})""");
    // From the end of its first frame, the decoder neither takes nor sees a word.
    Designs.edit(
        top,
        ".s_valid(s_axis_tvalid), .s_ready(s_axis_tready),",
        ".s_valid(s_axis_tvalid && !deaf), .s_ready(inner_ready),");
    Designs.edit(
        top,
        "endmodule",
        """
        reg deaf = 1'b0;
        wire inner_ready;
        assign s_axis_tready = inner_ready && !deaf;
        always @(posedge clk)
          if (s_axis_tvalid && s_axis_tready && s_axis_tlast) deaf <= $test$plusargs("deaf") != 0;
        endmodule""");
    clean = Program.run(example, "make", "-s");
  }

  private static LoadedDesign small(String... overrides) {
    List<String> all = new ArrayList<>(SMALL_CODE);
    all.addAll(List.of(overrides));
    return Designs.ready("cdma4", all.toArray(String[]::new));
  }

  private static void generate(String prefix, String folder, LoadedDesign design) {
    new Kit(design, List.of(), new Prefix(prefix), VectorSettings.defaultsFor(design.design()))
        .generate(example.resolve(folder), false);
  }

  @Test
  void examplePasses() {
    assertThat(clean.output())
        .containsPattern("PASS: \\S+scoreboard: 20 frames, \\d{3} words\n")
        .doesNotContainIgnoringCase("warning");
    assertThat(clean.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "+wrong    | frame 0, signal data_posterior, index 0 (step 0): expected",
        "+user     | frame 0, signal tuser, index 0 (step 0): expected",
        "+last     | frame 0, signal tlast, index 0 (step 0): expected 0, actual 1",
        "+babble   | the block gives an extra word",
        "+mute     | words are outstanding at the end",
        "+deaf     | an input word is still waiting to be taken",
        "+frames=0 | no word was checked"
      })
  void exampleFails(String plusarg, String message) throws IOException, InterruptedException {
    Program make = Program.run(example, "make", "-s", "-o", "simulator", "PLUSARGS=" + plusarg);

    assertThat(make.output()).contains("FAIL: ", message).doesNotContain("PASS");
    assertThat(make.exitCode()).isNotZero();
  }

  @Test
  void everyKindOfBlockMatchesItsModel() throws IOException, InterruptedException {
    LoadedDesign mud =
        small(
            "system.users=2",
            "system.frame=12",
            "decoder.window=4",
            "decoder.window_start=previous",
            "detector.matrix=s(11,6)");
    generate("mud", "mud", mud);
    generate(
        "vit",
        "vit",
        Designs.ready("viterbi", "system.frame=20", "code.feedback=1", "code.forward=[7, 5]"));
    generate("lte", "lte", Designs.ready("lte", "system.frame=48", "decoder.window=16"));
    generate("wnra", "wnra", Designs.ready("wnra-gf4", "system.frame=4", "wnra.paths=1"));
    Files.copy(RESOURCES.resolve("every_block.sv"), example.resolve("every_block.sv"));

    Program run = Program.run(example, "sh", RESOURCES.resolve("every_block.sh").toString());

    assertThat(run.output())
        .doesNotContain("FAIL")
        .contains(
            // 30 words, and 3 that leave before the second reset.
            "mud_detector_test.scoreboard: 6 frames, 33 words",
            "mud_interleaver_test.scoreboard: 6 frames, 144 words",
            "mud_decoder_test.scoreboard: 6 frames, 66 words",
            "mud_receiver_test.scoreboard: 6 frames, 72 words",
            "wnra_decoder_test.scoreboard: 6 frames, 36 words",
            // 18 and 24 words, and 1 and 5 that leave before the second reset.
            "wnra_detector_test.scoreboard: 6 frames, 19 words",
            "wnra_likelihood_test.scoreboard: 7 frames, 29 words",
            "wnra_receiver_test.scoreboard: 6 frames, 24 words",
            "vit_viterbi_test.scoreboard: 6 frames, 57 words",
            // 33 words, and 6 from the two short frames that are all in before the second reset.
            "vit_encoder_test.scoreboard: 7 frames, 39 words; resets dropped 1",
            "lte_receiver_test.scoreboard: 6 frames, 272 words; resets dropped");
    InterleaverBlock interleaver = (InterleaverBlock) mud.design().blocks().get("interleaver");
    int[] p = interleaver.permutations().get(0).interleave(IntStream.range(0, 24).toArray());
    assertThat(run.output())
        .contains(
            """
            sound: ''
            ascending: %1$s
            sound: ''
            descending: %1$s
            value is too short
            reordered is too short
            user is out of range
            the handle is not from mud_interleaver_dpi_new
            steps is out of range
            no first iteration of this length came before
            value holds a value that does not fit s(6,2)
            """
                .formatted(p[0] + " " + p[1] + " " + p[2]));
    assertThat(run.exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | ended",
        "1 | FAIL: broken_stream.rules: rst, tvalid or tready is X",
        "2 | FAIL: broken_stream.rules: a word holds an X",
        "3 | FAIL: broken_stream.rules: tvalid fell before its word was taken",
        "4 | FAIL: broken_stream.rules: a word changed before it was taken"
      })
  void streamRules(int rule, String firstLine) throws IOException, InterruptedException {
    String test = RESOURCES.resolve("broken_stream.sv").toString();
    Program build =
        Program.run(example, "iverilog", "-g2012", test, "build/cdma4/dpi/tfx_stream_rules.sv");
    assertThat(build).isEqualTo(new Program(0, ""));

    Program run = Program.run(example, "vvp", "-n", "a.out", "+rule=" + rule);

    assertThat(run.output()).startsWith(firstLine + "\n");
    assertThat(run.exitCode() == 0).isEqualTo(rule == 0);
  }
}
