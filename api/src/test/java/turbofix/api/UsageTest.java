package turbofix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What the API promises of bad input, state, copies and threads. */
class UsageTest {
  private static final String TEXT =
      """
      system  { receiver = turbo-mud; users = 2; frame = 16; iterations = 3 }
      code    { feedback = 7; forward = 5 }
      channel { correlation = 0.5 }
      decoder { llr = s(6,2); window = 4; window_start = previous }
      """;
  private static final Design DESIGN = Design.parse(TEXT);
  private static final Inputs ZEROS = Inputs.of("llr", new int[36]);

  private final Block decoder = DESIGN.newBlock("decoder");

  private static void refuses(String message, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isExactlyInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void describesADesign() {
    assertThat(DESIGN.blockNames())
        .containsExactly("detector", "interleaver", "decoder", "encoder");
    assertThat(DESIGN.rate()).isEqualTo(16.0 / 36);
    assertThat(Design.parse(DESIGN.text()).settings()).isEqualTo(DESIGN.settings());
    assertThat(decoder.flags()).containsExactly("first");
    assertThat(decoder.port("llr").length()).isEqualTo(36);
    assertThat(decoder.port("llr").valuesPerStep()).hasValue(2);
    assertThat(DESIGN.newBlock("detector").port("matrix").valuesPerStep()).isEmpty();
    assertThat(DESIGN.newBlock("encoder").port("code").length()).isEqualTo(36);
  }

  @Test
  void quantizes() {
    Format format = decoder.port("llr").format();

    assertThat(format.quantize(new double[] {0.125, -0.125, 0.1, 99, -99}))
        .containsExactly(1, -1, 0, 31, -31);
    assertThat(format.toReal(-32)).isEqualTo(-8);
    assertThat(format.rounding() + " " + format.overflow())
        .isEqualTo("half-away saturate-symmetric");
    refuses("from -32 to 31, not 63", () -> format.toReal(63));
    refuses("NaN", () -> format.quantize(Double.NaN));
  }

  @Test
  void refusesBadDesigns() {
    refuses("no such file", () -> Design.load(Path.of("absent.tfx")));
    refuses("design:1:", () -> Design.parse("system { frame = }"));
    refuses("override: ", () -> Design.parse(TEXT, "decoder.lr=s(5,1)"));
    refuses("system.frame must be", () -> Design.parse(TEXT, "system.frame=0"));
    refuses("it has detector, interleaver", () -> DESIGN.newBlock("decoder1"));
    refuses("no interleaver 'decoder'", () -> DESIGN.permutation("decoder", 0));
    refuses("from 0 to 1, not 2", () -> DESIGN.permutation("interleaver", 2));
    refuses("41", () -> Interleavers.permutation("lte", 41));
    refuses("type", () -> Interleavers.permutation("random", 8, 0, Map.of("type", "block")));
    refuses("sed", () -> Interleavers.permutation("random", 8, 0, Map.of("sed", "1")));
  }

  @Test
  void aFloatResultIsNeverNan() {
    Block detector =
        Design.parse("system { receiver = wnra; users = 2; frame = 12 }").newBlock("detector");
    Inputs noChannels =
        detector.cornerVectors(1).stream()
            .filter(it -> it.description().endsWith("positive full scale, also in the matrix"))
            .findFirst()
            .orElseThrow()
            .inputs();

    refuses("positive semidefinite", () -> detector.runFloat(noChannels));
  }

  @Test
  void refusesBadFrames() {
    refuses("has 35 values", () -> decoder.run(Inputs.of("llr", new int[35])));
    refuses("each of 3 to 18 steps", () -> decoder.run(Inputs.of("llr", new int[38])));
    refuses("has 0 values", () -> decoder.runFloat(Inputs.of("llr", new int[0])));
    refuses("no input 'priors'", () -> decoder.run(ZEROS.with("priors", new int[18])));
    refuses("from 0 to 1, not -1", () -> decoder.run(ZEROS.withUser(-1)));
    refuses("no flag 'inverse'; it has first", () -> decoder.run(ZEROS.withFlag("inverse", true)));
    refuses("no output 'llr'", () -> decoder.run(ZEROS).get("llr"));

    Block detector = DESIGN.newBlock("detector");
    Inputs good = detector.noiseVectors(3, 1, 0).get(0).inputs();
    refuses("needs the input 'matrix'", () -> detector.run(Inputs.of("input", good.get("input"))));
    refuses("prior has 2 values", () -> detector.run(good.with("prior", new int[2])));
    refuses("samples", () -> detector.runFloat(good));
    refuses(
        "no float form", () -> DESIGN.newBlock("encoder").runFloat(Inputs.of("data", new int[4])));
  }

  @Test
  void refusesBadSamplesAndRuns() {
    double[] samples = new double[72];
    refuses("72 samples, not 71", () -> DESIGN.quantize(new double[71], 3));
    refuses("Eb/N0", () -> DESIGN.quantize(samples, Double.NaN));
    samples[5] = Double.NaN;
    refuses("sample 5", () -> DESIGN.runFloat(samples, 3));
    refuses(
        "takes u and P",
        () -> Design.parse("system { receiver = mimo; frame = 13 }").quantize(samples, 3));
    refuses("frame must be at least 0", () -> decoder.noiseVectors(3, 1, -1));
    refuses("no corner cases", () -> DESIGN.newReceiver().cornerVectors(1));
    refuses("frames must be", () -> DESIGN.simulation().run(3, 0));
    refuses("Eb/N0", () -> DESIGN.simulation().run(101, 1));
    refuses("threads", () -> DESIGN.simulation().withThreads(0));
    refuses("not 4.0", () -> DESIGN.simulation().run(3, 1).bits(4));

    Design baseline = Design.parse(TEXT, "detector.type=app");
    refuses("float only", baseline::newReceiver);
    refuses("withFloatModel", () -> baseline.simulation().run(3, 1));
    assertThat(baseline.runFloat(new double[72], 3).get("decisions")).hasSize(32);
  }

  @Property(seed = "1", tries = 200)
  void takesExactlyTheWordsOfItsWidth(
      @ForAll @Size(6) List<@IntRange(min = -36, max = 35) Integer> words) {
    Inputs inputs = Inputs.of("llr", words.stream().mapToInt(it -> it).toArray());
    if (words.stream().allMatch(it -> it >= -32 && it <= 31)) {
      assertThat(decoder.run(inputs).get("data_posterior")).hasSize(3);
    } else {
      refuses("holds the stored integers -32 to 31", () -> decoder.run(inputs));
    }
  }

  @Test
  void anInstanceKeepsItsStateThroughRefusalsAndOtherWork() {
    List<TestVector> runs =
        decoder.noiseVectors(0, 1, 0).stream().filter(it -> it.inputs().user() == 1).toList();
    Inputs second = runs.get(1).inputs();
    refuses("continues a codeword", () -> decoder.run(second));

    decoder.run(runs.get(0).inputs());
    refuses(
        "stored integers",
        () -> decoder.run(Inputs.of("llr", new int[] {99, 0, 0, 0, 0, 0}).withUser(1)));
    decoder.runFloat(Inputs.of("llr", new int[6]).withUser(1));
    decoder.cornerVectors(1);
    decoder.run(ZEROS);

    assertThat(decoder.run(second))
        .isEqualTo(runs.get(1).expected())
        .isNotEqualTo(DESIGN.newBlock("decoder").run(second.withFlag("first", true)));
  }

  @Test
  void arraysAreCopied() {
    int[] llr = new int[36];
    Inputs inputs = Inputs.of("llr", llr);
    Outputs outputs = decoder.run(inputs);

    for (int[] words : List.of(llr, inputs.get("llr"), outputs.get("data_posterior"))) {
      Arrays.fill(words, 7);
    }

    assertThat(inputs).isEqualTo(ZEROS).hasSameHashCodeAs(ZEROS);
    assertThat(outputs).isEqualTo(decoder.run(ZEROS));
  }

  @Test
  void threadsShareADesign() {
    Design fresh = Design.parse(TEXT);

    assertThat(IntStream.range(0, 40).parallel().mapToObj(frame -> received(fresh, frame)))
        .isEqualTo(IntStream.range(0, 40).mapToObj(frame -> received(DESIGN, frame)).toList());
  }

  private static Outputs received(Design design, long frame) {
    return design.newReceiver().noiseVectors(1, 1, frame).get(0).expected();
  }

  /** So high a cap asks for the SIMD kernels, which a JVM with no options lacks. */
  @Test
  void aFailedFrameCanBeSentAgain() {
    ErrorRates rates = DESIGN.simulation().withSeed(8).runUntil(3, 5, Long.MAX_VALUE);
    Block receiver = DESIGN.newReceiver();

    assertThat(rates.failedFrames()).hasSize(5);
    for (long frame = 0; frame < rates.frames(); frame++) {
      TestVector vector = receiver.noiseVectors(3, 8, frame).get(0);
      assertThat(Arrays.equals(vector.sent().orElseThrow(), vector.expected().get("decisions")))
          .isNotEqualTo(rates.failedFrames().contains(frame));
    }
  }

  /** The example project is built and run, so the manual's code is too. */
  @Test
  void theManualsCodeIsTheExamples() throws IOException {
    Path example = Path.of("..", "examples", "junit");
    String code =
        Files.readString(example.resolve("src/test/java/example/OwnDecoderTest.java"))
            + Files.readString(example.resolve("pom.xml"));

    assertThat(
            Pattern.compile("(?s)```(?:java|xml)\n(.*?)```")
                .matcher(Files.readString(Path.of("..", "docs", "cosimulation.md")))
                .results())
        .isNotEmpty()
        .allSatisfy(it -> assertThat(code).containsIgnoringWhitespaces(it.group(1)));
    assertThat(code)
        .contains("<turbofix.version>" + turbofix.internal.files.Version.current() + "<");
  }
}
