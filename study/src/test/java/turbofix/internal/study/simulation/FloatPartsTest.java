package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.PointCounts;

/** The systems with parts in float, against closed forms and a separate simulation's figures. */
class FloatPartsTest {
  /** That simulation has the coherent bound at a BER of 1e-3 at 15.50 dB. */
  @Test
  void theCoherentBoundMeetsItsQuadrature() {
    Design design =
        Trials.design(
            "differential-em", "differential.seed=coherent system.iterations=1 system.frame=30");

    assertThat(Trials.predicted(design, "ber", "coherent", 15.495)).isGreaterThan(1e-3);
    assertThat(Trials.predicted(design, "ber", "coherent", 15.505)).isLessThan(1e-3);
    Trials.expect(
        Trials.inFloat(design, 8, 20_000).finalBits(),
        Trials.predicted(design, "ber", "coherent", 8),
        0);
  }

  /** All see the same frames. EM helps the multiple-symbol seed, and at first harms the other. */
  @Test
  void emRanksAsThatSimulationFound() {
    List<Long> errors =
        Stream.of(
                "differential.seed=coherent system.iterations=1",
                "system.iterations=2",
                "system.iterations=1",
                "differential.seed=ordinary system.iterations=2")
            .map(
                it ->
                    Trials.inFloat(
                            Trials.design("differential-em", it + " system.frame=126"), 13, 6000)
                        .finalBits()
                        .errors())
            .toList();

    assertThat(errors).isSorted().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "8, 5.208e-3, uncoded",
    "22, 6.887e-4, uncoded",
    "34, 2.884e-4, uncoded",
    "22, 6.887e-4, convolutional"
  })
  void distortionReachesTheQuantisersFloor(int levels, double floor, String code) {
    Design design =
        Trials.design(
            "multiple-descriptions",
            "descriptions.levels=%s system.code=%s ofdm.tones=32 ofdm.taps=2 system.frame=186 descriptions.particles=8 system.iterations=2"
                .formatted(levels, code));

    PointCounts counts = Trials.simulate(design, 60, 40);

    assertThat(Trials.predicted(design, "distortion", "floor", 60))
        .isCloseTo(floor, within(floor / 2000));
    for (Model model : Model.values()) {
      Trials.expect(Trials.measured(design, counts.of(model), "distortion"), floor);
    }
  }

  /**
   * One user's coherent BPSK in Rayleigh fading errs with chance p, and a difference with under 2p.
   */
  @Test
  void theGenieOfOneBitIsCoherentDetection() {
    Design design =
        Trials.design("particle-mud", "particle.detector=genie system.users=3 system.frame=1");

    Trials.expect(
        Trials.inFloat(design, 5, 20_000).finalBits(),
        (1 - Math.sqrt(1 / (1 + Math.pow(10, -0.5)))) / 2,
        0);
  }

  @Test
  void priorsLetTheBlindDetectorGainInALoop() {
    String coded =
        "system.code=convolutional code.forward=[5,7] system.users=3 channel.correlation=0.6 particle.count=16 particle.delay=4 system.iterations=";
    ErrorCount once = Trials.inFloat(Trials.design("particle-mud", coded + 1), 9, 100).finalBits();
    ErrorCount thrice =
        Trials.inFloat(Trials.design("particle-mud", coded + 3), 9, 100).finalBits();

    assertThat(thrice.rate()).isLessThan(once.rate() - 3 * once.standardError());
  }

  /** With one ray, the equaliser combines four Rayleigh antennas, whose BER has a closed form. */
  @Test
  void theChipEqualiserOfOneRayCombinesItsAntennas() {
    Design design =
        Trials.design(
            "blind-long-code",
            "long_code.estimator=known long_code.spread=1 long_code.rays=1 system.users=1 channel.chips=[[1,1]] long_code.gain=2 system.frame=8");
    double p = (1 - Math.sqrt(1 / (1 + Math.pow(10, 0.3)))) / 2;

    Trials.expect(
        Trials.inFloat(design, -3, 10_000).finalBits(),
        Math.pow(p, 4) * (1 + 4 * (1 - p) + 10 * Math.pow(1 - p, 2) + 20 * Math.pow(1 - p, 3)),
        0);
  }

  @ParameterizedTest
  @CsvSource({
    "opportunistic, sensors.radius=0 sensors.mean=3 sensors.transmitters=2",
    "tdma, sensors.access=tdma"
  })
  void slotsCarryWhatTheorySays(String name, String settings) {
    Design design = Trials.design("carrier-sensing", settings);

    Trials.expect(
        Trials.measured(design, Trials.inFloat(design, 3, 400), "bits_per_slot"),
        Trials.predicted(design, "bits_per_slot", name, 3));
  }
}
