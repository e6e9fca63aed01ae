package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static turbofix.internal.study.simulation.Trials.design;
import static turbofix.internal.study.simulation.Trials.expect;
import static turbofix.internal.study.simulation.Trials.inFloat;
import static turbofix.internal.study.simulation.Trials.measured;
import static turbofix.internal.study.simulation.Trials.predicted;
import static turbofix.internal.study.simulation.Trials.simulate;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.PointCounts;

/** The receivers that start from pilots, against closed forms and a separate simulation. */
class PilotsTest {
  private static final String FEW_TONES = "ofdm.tones=16 ofdm.used=12 ofdm.delays=[0,1.5,4] ";

  /** The rates and their standard errors are from a NumPy program of Gallo's equations. */
  @ParameterizedTest
  @CsvSource({
    "em.doppler=0.005, 10, 3.175e-2, 3.1e-4",
    "em.estimator=known system.iterations=1, 10, 2.350e-2, 1.9e-4",
    "em.doppler=0.05, 20, 3.827e-2, 3.1e-4"
  })
  void cdmaHasTheRatesOfASeparateSimulation(String settings, double db, double ber, double error) {
    PointCounts point = simulate(design("em-cdma", settings), db, 1200);

    for (Model model : Model.values()) {
      expect(point.of(model).finalBits(), ber, error);
    }
  }

  /** Proakis's closed form for Rayleigh branches, each with a mean SNR of 1. */
  @ParameterizedTest
  @CsvSource({
    "em-alamouti, em.receive=1, 2",
    "em-ofdm, 'system.code=uncoded system.frame=48 em.spacing=2 em.receive=2 " + FEW_TONES + "', 4"
  })
  void aReceiverThatIsToldTheGainsHasAlamoutisRate(String name, String settings, int branches) {
    Design design = design(name, settings.strip() + " em.estimator=known system.iterations=1");
    double mu = Math.sqrt(0.5);
    double textbook = 0;
    for (int k = 0, choices = 1; k < branches; choices = choices * (branches + k) / ++k) {
      textbook += Math.pow((1 - mu) / 2, branches) * choices * Math.pow((1 + mu) / 2, k);
    }
    double db = 10 * Math.log10(2);

    PointCounts point = simulate(design, db, 1500);

    assertThat(predicted(design, "ber", "alamouti", db))
        .isCloseTo(textbook, withinPercentage(1e-6));
    for (Model model : Model.values()) {
      expect(point.of(model).finalBits(), textbook, 0);
    }
  }

  /**
   * Where the gains stand still, the estimate from n blocks of known symbols has the error (1/2) /
   * (1 + n / N0) on each of a gain's modes. At 40 dB nearly every decision is right.
   */
  @ParameterizedTest
  @CsvSource({"0, 2", "2, 11"})
  void emLearnsFromEveryBlockWhatPilotsLearnFromTheirs(int passes, int blocks) {
    Design design =
        design(
            "em-alamouti",
            "system.frame=18 system.iterations=1 em.packets=1 em.doppler=0 em.receive=2 em.passes="
                + passes);

    expect(measured(design, inFloat(design, 40, 600), "gain_error"), 0.5 / (1 + blocks * 1e4));
  }

  /** Three modes of the tones, each seen in three blocks on twelve tones with the noise N0 / 2. */
  @Test
  void tonesShareTheirTaps() {
    Design design =
        design(
            "em-ofdm",
            FEW_TONES + "system.frame=22 em.spacing=2 em.doppler=0 quantizer.max_ebn0=30");
    double noise = 1e-3 / (2 * design.rate());
    PointCounts point = simulate(design, 30, 400);

    for (Model model : Model.values()) {
      expect(measured(design, point.of(model), "gain_error"), 3 * noise / 2 / 36);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kl.estimator=batch",
        "kl.estimator=batch kl.design_snr=0",
        "kl.estimator=truncated kl.rank=2",
        "kl.estimator=ml",
        "kl.estimator=sequential kl.design_snr=20",
        "kl.estimator=exact ofdm.used=24"
      })
  void eachEstimatorHasTheErrorThatTheoryGives(String settings) {
    Design design =
        design(
            "kl-ofdm",
            "ofdm.tones=32 ofdm.powers=[[4,1,0],[1,2,0],[0,0,1]] kl.spacing=5 system.frame=80 "
                + settings);
    PointCounts point = simulate(design, 10, 400);

    for (Model model : Model.values()) {
      expect(
          measured(design, point.of(model), "tap_error"),
          predicted(design, "tap_error", "estimator", 10));
    }
  }

  /** Least squares on 48 carriers leaves each of them taps / 48 of the noise, over the antennas. */
  @ParameterizedTest
  @ValueSource(strings = {"vblast", "gstbc"})
  void aMimoReceiverEstimatesItsMatrices(String layout) {
    String link =
        "mimo.transmit=2 mimo.receive=2 mimo.taps=3 system.frame=46 system.iterations=1 mimo.layout="
            + layout;
    Design told = design("mimo-gstbc", link + " system.input=samples");
    Design trained = design("mimo-gstbc", link + " kl.estimator=exact");
    double noise = trained.filter().strength().noise().applyAsDouble(30);
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int frame = 0; frame < 200; frame++) {
      double[] truth = matrices(told, frame);
      double[] guess = matrices(trained, frame);
      IntStream.range(0, truth.length)
          .forEach(it -> squares.accept(2 * Math.pow(guess[it] - truth[it], 2)));
    }

    // 2400 complex taps give a standard error of 2%.
    assertThat(squares.getAverage()).isCloseTo(3.0 / 48 * noise / 2, withinPercentage(8));
  }

  private static double[] matrices(Design design, int index) {
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, 30), index, 1);
    PlainDatapath receiver = PlainDatapath.of(design, Model.FLOAT);
    receiver.load(frame);
    design.prologue().forEach(it -> it.runOn(receiver));
    return receiver.values(
        design.prologue().get(design.prologue().size() - 1).inputs().get("channel"));
  }
}
