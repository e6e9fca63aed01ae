package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

/** Asynchronous CDMA with adaptive filters, from a design's text to its error counts. */
class AdaptiveTest {
  private static final String SMALL =
      """
      system { medium = async-cdma; users = 3; frame = 20; iterations = 4 }
      code { forward = [7, 5] }
      adaptive { length = 4; training = 31 }
      """;
  private static final int USERS = 3;
  private static final int CHIPS = 4;
  private static final int TRAINING = 31;
  private static final int SYMBOLS = TRAINING + 44;

  private static Design design(String overrides) {
    return Designs.parse(SMALL, overrides.split(" ")).design();
  }

  private static FrameBatch frame(Design design, double ebn0Db) {
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, ebn0Db), 0, 1);
    return frame;
  }

  /** Each iteration's LLRs follow from the samples and the decoders' LLRs, one user at a time. */
  @ParameterizedTest
  @CsvSource({
    "nlms, current, 1, data",
    "nlms, past, 2, training",
    "nlms, all, 3, data",
    "rls, current, 1, training",
    "rls, past, 2, data",
    "rls, all, 3, data"
  })
  void theFloatReceiverIsThePapers(String rule, String feedback, int span, String statistics) {
    Design design =
        design(
            "adaptive.filter=%s adaptive.feedback=%s adaptive.statistics=%s"
                .formatted(rule, feedback, statistics));
    FloatDatapath receiver = new FloatDatapath(design);
    receiver.load(frame(design, 6));
    double[] samples = receiver.values(design.netlist().input());
    double[] known = receiver.values(design.netlist().inlets().get(1).port());
    TextbookFilter[] filters = new TextbookFilter[USERS];
    for (Stage stage : design.netlist().stages()) {
      List<Activation> runs = stage.activations();
      double[] priors = receiver.values(runs.get(0).inputs().get("prior"));
      double[] soft =
          DoubleStream.concat(
                  Arrays.stream(known), Arrays.stream(priors).map(it -> Math.tanh(it / 2)))
              .toArray();
      runs.forEach(it -> it.runOn(receiver));
      double[] llrs = receiver.values(runs.get(3).outputs().get("extrinsic"));
      boolean first = stage.iteration() == 1;
      for (int user = 0; user < USERS; user++) {
        if (stage.iteration() <= 2 || rule.equals("rls")) {
          filters[user] = new TextbookFilter(2 * CHIPS, 2 * CHIPS + span * USERS - 1);
        }
        double[] y = new double[SYMBOLS];
        double[] b = new double[SYMBOLS];
        for (int m = 0; m < SYMBOLS; m++) {
          double[] u = inputs(samples, first ? new double[0] : soft, span, m, user);
          y[m] = filters[user].output(u);
          b[m] = soft[m * USERS + user];
          if (rule.equals("rls")) {
            filters[user].rls(u, b[m]);
          } else {
            filters[user].nlms(u, b[m], m < TRAINING ? 0.2 : 0.05);
          }
        }
        double slope =
            first || statistics.equals("training")
                ? TextbookFilter.slope(y, b, TRAINING / 2, TRAINING)
                : TextbookFilter.slope(y, b, TRAINING, SYMBOLS);
        for (int m = TRAINING; m < SYMBOLS; m++) {
          assertThat(llrs[(m - TRAINING) * USERS + user]).isCloseTo(slope * y[m], within(1e-7));
        }
      }
    }
  }

  private static double[] inputs(double[] samples, double[] soft, int span, int m, int user) {
    int from = (span == 1 ? m : m - 1) * USERS;
    return DoubleStream.concat(
            Arrays.stream(samples, m * CHIPS, (m + 2) * CHIPS),
            IntStream.range(from, from + span * USERS)
                .filter(at -> at != m * USERS + user)
                .mapToDouble(at -> at >= 0 && at < soft.length ? soft[at] : 0))
        .toArray();
  }

  @Test
  void theSamplesAreTheDelayedSignatures() {
    Design design =
        design(
            "system.users=2 channel.chips=[[1,1,-1,1],[3,0,0,4]] adaptive.delays=[0,3] channel.amplitudes=[2,5]");
    FrameBatch frame = frame(design, 100);
    double[][] inlets = new Intake(design, Model.FLOAT).receive(frame, 0);
    int[] sent = design.netlist().sent();
    double[] expected = new double[(SYMBOLS + 1) * CHIPS];
    double[][] shapes = {{1, 1, -1, 1, 0, 0, 0}, {0, 0, 0, 3, 0, 0, 4}};
    for (int at = 0; at < sent.length; at++) {
      for (int chip = 0; chip < shapes[0].length; chip++) {
        expected[at / 2 * CHIPS + chip] += (1 - 2 * frame.bit(sent[at], 0)) * shapes[at % 2][chip];
      }
    }
    assertThat(inlets[0]).containsExactly(expected, within(1e-3));
    assertThat(design.rate()).isEqualTo(20.0 / SYMBOLS);
  }

  /** Half of the energy goes to training, so 3.01 dB is an Es/N0 of 1, and the BER is Q(sqrt 2). */
  @ParameterizedTest
  @CsvSource({"real, FLOAT", "complex, FIXED"})
  void theBoundIsOneUserInNoise(String carrier, Model model) {
    Design design =
        design(
            "system.code=uncoded system.frame=500 adaptive.training=500 adaptive.filter=single-user adaptive.carrier="
                + carrier);
    double bits = 40 * 500 * USERS;
    double errors = frames(design, model, 3.0103, 40).mapToInt(it -> it.bitErrors()[0]).sum();
    assertThat(errors / bits).isCloseTo(0.07865, within(4 * Math.sqrt(0.07865 / bits)));
  }

  /**
   * One user alone has the Wiener error s / (1 + s), with s = 1/2 here. RLS adds taps / symbols.
   */
  @ParameterizedTest
  @CsvSource({"FLOAT", "FIXED"})
  void theLearningCurveEndsAtTheWienerError(Model model) {
    Design design =
        design(
            "system.code=uncoded system.users=1 system.frame=600 adaptive.training=600 adaptive.filter=rls");
    List<float[]> measures = frames(design, model, 3.0103, 30).map(FrameResult::measures).toList();
    double[] means = new double[measures.get(0).length];
    Arrays.setAll(means, i -> measures.stream().mapToDouble(it -> it[i]).average().orElseThrow());
    assertThat(means[0]).isGreaterThan(0.8);
    assertThat(Arrays.stream(means, 15, 30).average().orElseThrow()).isCloseTo(0.339, within(0.02));
    assertThat(means[30]).isCloseTo(0.338, within(0.015));
  }

  /**
   * Forgetting, inputs that stay silent and samples with no noise are what make plain fixed-point
   * RLS blow up. The bit-true filters must track the float ones over thousands of steps.
   */
  @ParameterizedTest
  @CsvSource({
    "adaptive.filter=rls adaptive.forgetting=0.98, 60",
    "adaptive.filter=rls adaptive.forgetting=0.98 adaptive.carrier=complex, 8",
    "adaptive.filter=rls, 8",
    "adaptive.filter=nlms, 8",
    "adaptive.filter=nlms adaptive.carrier=complex, 8"
  })
  void theBitTrueFiltersStayWithTheFloatOnes(String settings, double ebn0Db) {
    Design design =
        design(
            settings
                + " system.frame=2500 adaptive.training=200 adaptive.length=8 system.iterations=2");
    double[] errors = new double[2];
    for (Model model : Model.values()) {
      float[] measures = frames(design, model, ebn0Db, 1).findFirst().orElseThrow().measures();
      errors[model.ordinal()] = measures[measures.length - 1];
    }
    assertThat(errors[0]).isLessThan(0.3).isCloseTo(errors[1], within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"posterior", "extrinsic"})
  void theSoftSymbolsComeFromTheChosenLlrs(String kind) {
    Activation mapper = design("adaptive.decisions=" + kind).netlist().activations().get(0);
    assertThat(mapper.inputs().get("prior").signal()).isEqualTo("decoder.code_" + kind);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          adaptive.training=0                     | they need training symbols
          adaptive.delays=[0,4,1]                 | each delay must be from 0 to 3
          adaptive.delays=[0,1]                   | serves 2 users, and system.users is 3
          channel.chips=[[1],[0],[1]]             | no signature may be all zero
          adaptive.length=65                      | 1 to 64 chips
          adaptive.training_step=2                | to below 2
          adaptive.forgetting=0.99                | no effect with adaptive.filter = nlms
          adaptive.filter=rls adaptive.length=64  | at most 128 taps
          adaptive.filter=rls adaptive.delta=0    | from 0.001 to 100
          nlms.soft=s(6,5)                        | must hold the value 1
          channel.modulation=qpsk                 | must be bpsk
          system.input=samples                    | always take the chips' samples
          system.exchange=posterior               | has no effect
          quantizer.noise_error=1                 | has no effect
          """)
  void aDesignThatCannotWorkIsRefused(String settings, String reason) {
    assertThatThrownBy(() -> design(settings)).hasMessageContaining(reason);
  }

  private static Stream<FrameResult> frames(Design design, Model model, double ebn0Db, int count) {
    Engine engine = new Engine(design, PlainDatapath.of(design, model));
    return IntStream.range(0, count)
        .mapToObj(it -> engine.run(new OperatingPoint(1, ebn0Db), it, 1).get(0));
  }
}
