package turbofix.internal.study.exit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.WnraMedium;
import turbofix.internal.study.ThreadPool;

/** EXIT curves of the WNRA receiver, whose blocks pass symbols. */
class SymbolExitTest {
  private static final String[] ONE_CHANNEL = {
    "system.users=1", "wnra.fading=static", "wnra.q_factor=0", "system.frame=4096"
  };

  /** One antenna on one path hears the bits mixed, so they hold far less singly than together. */
  @ParameterizedTest
  @CsvSource({"wnra-gf4, FLOAT", "wnra-gf8, FIXED"})
  void withNoInterferenceTheDetectorGivesTheChannelsInformation(String name, Model model) {
    Design design = design(name, ONE_CHANNEL, "wnra.paths=1", "wnra.receive=1");
    WnraMedium medium = (WnraMedium) design.link().medium();
    double expected = information(medium.channel(), medium.noiseDensity(4, design.rate()));
    try (ThreadPool pool = new ThreadPool(2)) {
      Information measured =
          new Measurements(new BlockGraph(design), model, 1, pool)
              .trajectory(4, 4, 1)
              .get(0)
              .outputs()
              .get(0);
      // Four standard errors of some 16,000 symbols here and 40,000 there.
      assertThat(measured.histogram()).isCloseTo(expected, within(0.015));
      assertThat(measured.timeAverage()).isCloseTo(expected, within(0.015));
    }
  }

  @Test
  void theCurvesFollowTheTrajectory() {
    BlockGraph graph = new BlockGraph(design("wnra-gf4", ONE_CHANNEL));
    assertThat(graph.isPredictable()).isTrue();
    try (ThreadPool pool = new ThreadPool(2)) {
      Measurements measurements = new Measurements(graph, Model.FLOAT, 1, pool);
      List<Step> steps = measurements.trajectory(-1.5, 4, 6);
      List<double[]> predicted =
          Prediction.of(graph, measurements.transfers(-1.5, 4, 4))
              .follow(steps.stream().map(Step::block).toList());
      // The repeat messages are not made of independent bits, as their model is.
      for (int run = 0; run < steps.size(); run++) {
        assertThat(predicted.get(run)).containsExactly(steps.get(run).histograms(), within(0.1));
      }
      assertThat(steps.get(1).histograms()[1]).isLessThan(0.6);
      assertThat(steps.get(steps.size() - 1).histograms()[1]).isGreaterThan(Prediction.DECODED);
    }
  }

  @ParameterizedTest
  @CsvSource({"wnra-gf8, 0.5, 2, wnra.q_factor is not 0", "wnra-qam16, 0, 4, layers differ"})
  void someLoopsCannotBePredicted(String name, double q, int codewords, String reason) {
    BlockGraph graph = new BlockGraph(design(name, new String[] {"wnra.q_factor=" + q}));
    assertThat(graph.isPredictable()).isFalse();
    assertThat(graph.obstacle()).contains(reason);
    assertThat(graph.blocks().get(1).activations()).hasSize(codewords);
  }

  @Test
  void aDetectorThatIsToldTheSymbolsIsRefused() {
    Design design = design("wnra-gf4", new String[] {"detector.type=single-user"});
    assertThatThrownBy(() -> new ExitStudy(design, List.of(Model.FLOAT), 1, 100))
        .hasMessageContaining("takes no priors");
  }

  /** For each bit, of the points that one receive antenna sees, by Monte-Carlo integration. */
  private static double information(WindowedChannel channel, double noiseDensity) {
    LinearFrame frame = LinearFrame.of(channel, 1);
    channel.draw(new OperatingPoint(0, 0), 0, frame);
    int bits = channel.transmit();
    double[][] points = new double[1 << bits][2];
    for (int value = 0; value < points.length; value++) {
      for (int at = 0; at < 2 * bits; at++) {
        points[value][at % 2] += (1 - 2 * (value >> (at / 2) & 1)) * frame.matrices()[0][at];
      }
    }
    Random random = new Random(1);
    int draws = 40_000;
    double doubt = 0;
    for (int draw = 0; draw < draws; draw++) {
      double[] sent = points[draw % points.length];
      double re = Math.sqrt(noiseDensity / 2) * random.nextGaussian();
      double im = Math.sqrt(noiseDensity / 2) * random.nextGaussian();
      double sum = 0;
      for (double[] point : points) {
        double distance = Math.hypot(sent[0] + re - point[0], sent[1] + im - point[1]);
        sum += Math.exp((re * re + im * im - distance * distance) / noiseDensity);
      }
      doubt += Math.log(sum) / Math.log(2);
    }
    return 1 - doubt / draws / bits;
  }

  private static Design design(String name, String[] overrides, String... more) {
    List<String> all = Stream.concat(Stream.of(overrides), Stream.of(more)).toList();
    return DesignFile.load(Path.of("..", "designs", name + ".tfx"), all).design();
  }
}
