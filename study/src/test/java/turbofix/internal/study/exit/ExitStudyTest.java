package turbofix.internal.study.exit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;

class ExitStudyTest {
  /** Where a separate simulation of 500,000-bit frames and 80 iterations starts to converge. */
  @ParameterizedTest
  @CsvSource({"pccc, -0.03", "sccc, -0.28"})
  void tunnelsOpenWhereLongFramesConverge(String name, double convergesDb) {
    Design design = design(name);
    ModelExit result = analyse(design, Model.FLOAT, 0.25, 8);
    assertThat(result.thresholdDb().orElseThrow()).isCloseTo(convergesDb, within(0.1));
    assertThat(result.predictedIterations().orElseThrow())
        .isCloseTo(result.measuredIterations(new BlockGraph(design)).orElseThrow(), within(1));
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aDetectorWithPerfectPriorsGivesTheSingleUserChannel(Model model) {
    Information[][] curve = curve(design("cdma4"), 0, model, 2, 32);
    double singleUser = GaussianLlr.information(Math.sqrt(8 * 0.5 * Math.pow(10, 0.2)));
    // Four standard errors of 65,536 steps; the users of one step share most of their noise.
    assertThat(curve[curve.length - 1][0].histogram()).isCloseTo(singleUser, within(0.013));
    assertThat(curve[0][0].histogram()).isLessThan(singleUser - 0.15);
  }

  /** The area theorem is exact for erasures, and holds to about 0.01 for Gaussian priors. */
  @Test
  void theAreaUnderAnOuterDecodersCurveIsOneLessItsRate() {
    Information[][] curve = curve(design("sccc"), 1, Model.FLOAT, 0, 2);
    double[] byNode = Stream.of(curve).mapToDouble(node -> node[0].histogram()).toArray();
    PriorGrid grid = PriorGrid.of(1);
    double area =
        IntStream.range(0, 100)
            .mapToDouble(i -> grid.interpolate(byNode, new double[] {(i + 0.5) / 100}) / 100)
            .sum();
    assertThat(area).isCloseTo(0.5, within(0.015));
  }

  @Test
  void aTruncatedEndDoesNotHoldACurveBelowOne() {
    Information[][] curve = curve(design("pccc", "system.frame=256"), 0, Model.FLOAT, 0, 32);
    assertThat(curve[curve.length - 1][0].histogram()).isGreaterThan(0.999);
  }

  @Test
  void coarseWordsShowInTheFixedCurve() {
    Design design = design("pccc", "decoder.llr=s(2,0)");
    double exact = curve(design, 0, Model.FLOAT, 0.5, 1)[7][0].histogram();
    assertThat(curve(design, 0, Model.FIXED, 0.5, 1)[7][0].histogram()).isLessThan(exact - 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "mud-pccc, decoder1, decoder2.data_posterior",
    "mud-sccc, inner, outer.data_posterior"
  })
  void hybridsHaveADecoderWithTwoInputs(String name, String block, String decisions) {
    BlockGraph graph = new BlockGraph(design(name));
    assertThat(graph.front().orElseThrow().name()).isEqualTo("detector");
    assertThat(graph.blocks()).filteredOn(SoftBlock::readsChannel).hasSize(1);
    assertThat(graph.blocks().get(1).name()).isEqualTo(block);
    assertThat(graph.blocks().get(1).inputs()).hasSize(2);
    assertThat(graph.decisions()).isEqualTo(decisions);
  }

  /** Two blocks that each add a step to what they hear, if the step is positive. */
  @ParameterizedTest
  @CsvSource({"-7.3, 0", "0.1, 0", "12.62, 30", "3, 3"})
  void theSearchFindsAKnownOpening(double openingDb, double guessDb) {
    BlockGraph graph = new BlockGraph(design("pccc", "system.frame=64"));
    ThresholdSearch search =
        new ThresholdSearch(
            ebn0 ->
                new Prediction(
                    graph,
                    (block, inputs) ->
                        block.outputs().stream()
                            .mapToDouble(port -> inputs[0] + ebn0 - openingDb)
                            .toArray()));
    assertThat(search.from(guessDb).orElseThrow()).isCloseTo(openingDb, within(0.002));
  }

  private static Design design(String name, String... overrides) {
    return DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of(overrides)).design();
  }

  private static Information[][] curve(
      Design design, int block, Model model, double ebn0Db, int frames) {
    BlockGraph graph = new BlockGraph(design);
    try (ThreadPool pool = new ThreadPool(2)) {
      return new Measurements(graph, model, 1, pool)
          .transfer(graph.blocks().get(block), ebn0Db, frames)
          .get()
          .measured();
    }
  }

  private static ModelExit analyse(Design design, Model model, double ebn0Db, int frames) {
    try (ThreadPool pool = new ThreadPool(2)) {
      return new ExitStudy(design, List.of(model), 1, frames)
          .run(OptionalDouble.of(ebn0Db), pool, Progress.NONE)
          .results()
          .get(0);
    }
  }
}
