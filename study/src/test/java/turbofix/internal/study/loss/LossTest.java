package turbofix.internal.study.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.study.workers.SyntheticWorkers.simulation;
import static turbofix.internal.study.workers.SyntheticWorkers.waterfall;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.workers.SyntheticWorkers;

class LossTest {
  private static final Target TARGET = Target.ber(1e-3);
  private static final List<Curve> BOTH = List.of(Curve.FLOAT, Curve.FIXED);
  private static final int RUNS = 400;
  private static final double LEAST_COVERAGE = 0.95 - 3 * Math.sqrt(0.95 * 0.05 / RUNS);

  @Test
  void crossingsAreInterpolatedInTheLogarithm() {
    // Float falls from 1e-1 to 1e-3, so it is at 1e-2 halfway; fixed falls from 1e-1 to 4e-3.
    PointCounts left = point(1, 100, 100);
    PointCounts right = point(2, 1, 4);
    Curves curves = new Curves(SyntheticWorkers.DESIGN, BOTH, List.of(left, right));
    Loss.Measured loss = (Loss.Measured) curves.loss(Target.ber(1e-2));
    assertThat(loss.floatEbn0Db()).isCloseTo(1.5, within(1e-12));
    assertThat(loss.db()).isCloseTo(1 / Math.log10(25) - 0.5, within(1e-12));
  }

  @Test
  void aBentCurveIsFollowed() {
    // log2 of the errors is 9, 8, 5 and 9, 9, 7: 8 - 2t - t^2 and 9 - t - t^2 from 2 dB on.
    List<PointCounts> points = List.of(point(1, 512, 512), point(2, 256, 512), point(3, 32, 128));
    Curves curves = new Curves(SyntheticWorkers.DESIGN, BOTH, points);
    Loss.Measured loss = (Loss.Measured) curves.loss(Target.ber(Math.pow(2, 7.5) / 1000));
    assertThat(loss.floatEbn0Db()).isCloseTo(1 + Math.sqrt(1.5), within(1e-12));
    assertThat(loss.fixedEbn0Db()).isCloseTo(1.5 + Math.sqrt(1.75), within(1e-12));
  }

  /** The last case has its two crossings between different points. */
  @ParameterizedTest
  @CsvSource({"0.01, 300, 1", "0.1, 300, 1", "0.1, 4000, 0.985", "0.4, 2000, 0.985"})
  void intervalsCoverTheTrueLoss(double trueLoss, int frames, double mostCoverage) {
    List<Loss.Measured> losses =
        LongStream.range(0, RUNS)
            .mapToObj(seed -> simulation(seed, waterfall(3.2, 1), waterfall(3.2 + trueLoss, 1)))
            .map(it -> sweep(it, frames, 3.0, 3.5, 4.0).loss(TARGET))
            .filter(Loss.Measured.class::isInstance)
            .map(Loss.Measured.class::cast)
            .toList();
    double covered =
        (double) losses.stream().filter(it -> it.interval().contains(trueLoss)).count();
    assertThat(losses.size()).isGreaterThan(RUNS * 3 / 4);
    assertThat(covered / losses.size()).isBetween(LEAST_COVERAGE, mostCoverage);
  }

  /** As under fading: the rate falls by less from point to point than its noise. */
  @Test
  void intervalsCoverWhereTheBracketsFallIsNoise() {
    Double[] ebn0s = {0.0, 6.0, 9.0, 9.5, 10.0, 10.5, 11.0, 11.5, 12.0, 12.5};
    List<Loss.Measured> losses =
        LongStream.range(0, RUNS)
            .mapToObj(seed -> simulation(seed, waterfall(10, 0.15), waterfall(11, 0.15)))
            .map(it -> sweep(it, 300, ebn0s).loss(TARGET))
            .filter(Loss.Measured.class::isInstance)
            .map(Loss.Measured.class::cast)
            .toList();
    double covered = (double) losses.stream().filter(it -> it.interval().contains(1)).count();
    assertThat(losses.size()).isGreaterThan(RUNS * 3 / 4);
    assertThat(covered / losses.size()).isGreaterThan(LEAST_COVERAGE);
  }

  @Test
  void aFallWithinItsNoiseGivesNoFigure() {
    List<PointCounts> points = List.of(point(1, 12, 12), point(1.2, 9, 9));
    for (PointCounts point : points) {
      FrameResult clean = new FrameResult(1, new int[] {0}, new int[] {0}, 1);
      point.add(BOTH, clean, clean);
    }
    Loss loss = new Curves(SyntheticWorkers.DESIGN, BOTH, points).loss(Target.ber(5e-3));
    assertThat(loss.summary()).contains("too few errors to show its slope near 1.2 dB");
  }

  @Test
  void equalCountsStillLeaveAnInterval() {
    Simulation same = simulation(1, waterfall(3.2, 1), waterfall(3.2, 1));
    Loss.Measured loss = (Loss.Measured) sweep(same, 2000, 3.0, 3.5).loss(TARGET);
    assertThat(loss.db()).isZero();
    assertThat(loss.interval().high()).isBetween(1e-3, 0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, float model stays above it up to 2 dB",
    "3, 3.6, fixed model stays above it up to 3.6 dB",
    "3.6, 5, float model is already below it at 3.6 dB",
    "3, 12, float model has no errors at 12 dB"
  })
  void nothingIsExtrapolated(double from, double to, String reason) {
    Simulation simulation = simulation(1, waterfall(3.3, 1), waterfall(4, 1));
    Loss.Unknown loss = (Loss.Unknown) sweep(simulation, 3000, from, to).loss(TARGET);
    assertThat(loss.reason()).contains(reason);
    assertThat(loss.cause()).isEqualTo(Loss.Cause.TOO_LITTLE_EFFORT);
  }

  @Test
  void aCurveThatRisesAgainIsReported() {
    Simulation simulation = simulation(1, waterfall(3, 1), ebn0 -> ebn0 == 4 ? 1e-4 : 1e-2);
    assertThat(sweep(simulation, 1000, 2.0, 4.0, 6.0).warnings(TARGET))
        .containsExactly("the fixed model's BER is back above 1e-3 at 6 dB");
  }

  private static Curves sweep(Simulation simulation, int frames, Double... ebn0s) {
    return simulation.sweep(List.of(ebn0s), StopRule.frames(frames), Progress.NONE);
  }

  private static PointCounts point(double ebn0Db, int floatErrors, int fixedErrors) {
    PointCounts point = new PointCounts(SyntheticWorkers.DESIGN, ebn0Db);
    point.add(
        BOTH,
        new FrameResult(0, new int[] {floatErrors}, new int[] {1}, 1),
        new FrameResult(0, new int[] {fixedErrors}, new int[] {1}, 1));
    return point;
  }
}
