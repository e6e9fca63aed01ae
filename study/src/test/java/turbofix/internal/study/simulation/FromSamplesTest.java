package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

/** The matched filter's blocks, against the filter in double that other receivers start behind. */
class FromSamplesTest {
  private static final String SAMPLES = " system.input=samples";

  /** A shipped design's name, then its overrides. */
  private static LoadedDesign load(String words) {
    List<String> all = List.of((words + " system.frame=40 system.iterations=2").split(" "));
    return DesignFile.load(
        Path.of("..", "designs", all.get(0) + ".tfx"), all.subList(1, all.size()));
  }

  static Stream<String> media() {
    return Stream.of(
        "mimo-flat mimo.receive=5 quantizer.gain=0.8 quantizer.noise_error=1",
        "mimo-gstbc mimo.transmit=4 mimo.receive=2",
        "stbc-cdma-k4",
        "stbc-cdma-k4-drake system.users=2",
        "wnra-gf4",
        "lte channel.modulation=qam64 channel.fading=per-symbol");
  }

  /** A frame's u and P, once the runs ahead of the first iteration are done. */
  private static double[][] filtered(String words, Model model, double ebn0Db) {
    Design design = load(words).design();
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(3, ebn0Db), 0, 1);
    PlainDatapath datapath = PlainDatapath.of(design, model);
    datapath.load(frame);
    design.prologue().forEach(run -> run.runOn(datapath));
    boolean hasBlocks = words.endsWith(SAMPLES);
    Port u =
        hasBlocks ? design.prologue().get(1).outputs().get("statistic") : design.netlist().input();
    Port p =
        hasBlocks
            ? design.prologue().get(0).outputs().get("precision")
            : design.netlist().inlets().get(1).port();
    return new double[][] {datapath.values(u), datapath.values(p)};
  }

  private static double peak(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  private static void assertClose(String words, Model model, double share) {
    double[][] expected = filtered(words, model, 8);
    double[][] actual = filtered(words + SAMPLES, model, 8);
    for (int i = 0; i < 2; i++) {
      assertThat(peak(expected[i])).isGreaterThan(1);
      assertThat(actual[i]).containsExactly(expected[i], within(share * peak(expected[i])));
    }
  }

  @ParameterizedTest
  @MethodSource("media")
  void givesTheSameUAndP(String words) {
    assertClose(words, Model.FLOAT, 1e-12);
    assertClose(words, Model.FIXED, 0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mimo-flat detector.type=single-user",
        "mimo-flat detector.type=ic-mrc-average",
        "wnra-gf4 detector.type=single-user",
        "stbc-cdma-k4-drake system.users=2"
      })
  void theOtherInletsStillArrive(String words) {
    List<Double> expected = errors(plain(load(words).design(), Model.FLOAT));

    assertThat(expected).anyMatch(it -> it > 0);
    assertThat(errors(plain(load(words + SAMPLES).design(), Model.FLOAT))).isEqualTo(expected);
  }

  @Test
  void aStrongChannelScalesUAndPDownTogether() {
    String words = "mimo-flat detector.matrix=s(11,6)";
    double[][] ideal = filtered(words, Model.FLOAT, 20);
    double[][] actual = filtered(words + SAMPLES, Model.FIXED, 20);
    double ratio = peak(actual[1]) / peak(ideal[1]);

    assertThat(ratio).isLessThan(0.2);
    assertThat(peak(actual[1])).as("under a ceiling of 16").isBetween(14.0, 15.75);
    for (int i = 0; i < 2; i++) {
      double[] scaled = Arrays.stream(ideal[i]).map(it -> ratio * it).toArray();
      assertThat(actual[i]).containsExactly(scaled, within(0.02 * peak(scaled)));
    }
  }

  private static Engine plain(Design design, Model model) {
    return new Engine(design, PlainDatapath.of(design, model));
  }

  private static List<Double> errors(Engine engine) {
    return Stream.of(0, 1, 2, 3, 4, 5)
        .map(frame -> engine.run(new OperatingPoint(1, -2), frame, 1).get(0))
        .map(FrameResult::bitErrors)
        .flatMap(it -> Arrays.stream(it).asDoubleStream().boxed())
        .toList();
  }

  @Test
  void theKernelsCountThePlainModelsErrors() {
    Design design = load("mimo-samples mimo.transmit=2 mimo.receive=2").design();
    List<Double> expected = errors(plain(design, Model.FIXED));

    assertThat(Engine.describePath(design, Model.FIXED))
        .startsWith("SIMD")
        .doesNotContainPattern("plain (?!quantiser)");
    assertThat(expected).anyMatch(it -> it > 0);
    assertThat(errors(Engine.of(design, Model.FIXED))).isEqualTo(expected);
  }

  @Test
  void otherDesignsKnowNothingOfIt() {
    assertThat(load("mimo-flat").text()).doesNotContain("gram", "matched_filter", "filtered");
    assertThat(load("mimo-samples system.input=filtered").design().prologue()).isEmpty();
    assertThatThrownBy(() -> load("mimo-flat gram.channel=s(8,5)"))
        .hasMessageContaining("no effect with system.input = filtered");
    assertThat(load("mimo-samples detector.type=single-user").ignored())
        .contains("detector.fold", "gram.fold");
    assertThatThrownBy(() -> load("cdma4" + SAMPLES)).hasMessageContaining("has no samples");
  }
}
