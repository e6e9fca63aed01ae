package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.study.simulation.Trials.design;
import static turbofix.internal.study.simulation.Trials.predicted;
import static turbofix.internal.study.simulation.Trials.simulate;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.Average;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.Statistic;
import turbofix.internal.study.report.Models;

/** The formulas, which TheoryCommandTest holds to known answers, against the simulated links. */
class TheoryMeetsSimulationTest {
  /** With no interference, (34) is exact. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sts.antennas=1 sts.nakagami=0.5",
        "sts.antennas=2 sts.nakagami=[[0.7,2.5]]",
        "sts.antennas=4 sts.nakagami=1",
        "sts.antennas=4 sts.diversity=2 sts.nakagami=[[1,1,3,3]]",
        "sts.antennas=2 sts.diversity=1 sts.nakagami=4"
      })
  void spreadingAloneHasTheExactRate(String settings) {
    Design design = design("st-spreading", "sts.users=1 sts.paths=1 sts.chips=4 " + settings);

    expectBer(design, 4, 1000, "nakagami", 0);
  }

  /** The other users triple this BER. */
  @Test
  void interferenceIsAboutAsStrongAsTheFormulaSays() {
    Design design = design("st-spreading", "sts.chips=32 sts.users=9 sts.paths=2");

    expectBer(design, 6, 400, "nakagami", 0.05);
  }

  @Test
  void anAdaptiveTransmitterFollowsItsRule() {
    Design design =
        design(
            "st-spreading",
            "sts.antennas=4 sts.diversity=adaptive sts.chips=64 sts.users=1 sts.paths=4 sts.decay=0"
                + " sts.nakagami=1 sts.delay_spread=1.5 sts.target_ber=0.04 system.frame=8");

    PointCounts point = simulate(design, 3, 1200);

    assertThat(predicted(design, "held_back", "adaptive", 3)).isBetween(0.1, 0.9);
    for (Statistic statistic : Statistic.of(design)) {
      String name = statistic.quantity().equals("sent_ber") ? "nakagami" : "adaptive";
      double expected = predicted(design, statistic.quantity(), name, 3);
      for (Model model : Model.values()) {
        Average it = point.of(model).measures().of(statistic, 0, 0);
        double twice = 2 * (it.interval().orElseThrow().high() - it.mean());
        assertThat(it.mean()).as(statistic.quantity()).isCloseTo(expected, within(twice));
      }
    }
  }

  /** Eight users are not many, so the limit is allowed to be 8% off; the error doubles it. */
  @ParameterizedTest
  @CsvSource({
    "signature.estimator=ml signature.compensate=false, mmse",
    "signature.estimator=mmse system.input=filtered, mmse",
    "signature.paths=40 detector.type=linear-mmse, mmse",
    "signature.compensate=false detector.type=app, optimal"
  })
  void estimationErrorCostsWhatTheLargeSystemSays(String settings, String detector) {
    Design design =
        design(
            "cdma-estimated", "system.code=uncoded system.frame=6 signature.error=0.2 " + settings);

    expectBer(design, 4, 500, detector, 0.08);
  }

  @ParameterizedTest
  @CsvSource({
    "cdma-estimated, signature.error=1, from 0 to 0.9",
    "cdma-estimated, detector.type=successive, 'soft-mmse, linear-mmse or app'",
    "cdma-estimated, detector.type=app system.users=12, at most 10 users",
    "cdma-estimated, channel.correlation=0.5, no effect with signature.length = 16",
    "cdma4, signature.error=0.1, no effect with signature.length = none",
    "st-spreading, sts.antennas=3, '1, 2 or 4'",
    "st-spreading, sts.diversity=4, must divide sts.antennas",
    "st-spreading, sts.diversity=adaptive sts.chips=7, a multiple of 2",
    "st-spreading, sts.diversity=adaptive sts.antennas=1, no modes",
    "st-spreading, sts.target_ber=0.1, no effect with sts.diversity = 2",
    "st-spreading, sts.nakagami=[[1]], one for each antenna",
    "st-spreading, sts.nakagami=0.2, from 0.5 to 100",
    "st-spreading, system.users=2, sts.users",
    "st-spreading, system.frame=100000, shorten it"
  })
  void aDesignThatCannotWorkIsRefused(String name, String settings, String reason) {
    assertThatThrownBy(() -> design(name, settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  private static void expectBer(Design design, double db, int frames, String name, double slack) {
    double expected = predicted(design, "ber", name, db);
    PointCounts point = simulate(design, db, frames);
    for (Model model : Models.of(design)) {
      ErrorCount count = point.of(model).finalBits();
      assertThat(count.rate())
          .isCloseTo(expected, within(4 * count.standardError() + slack * expected));
    }
  }
}
