package turbofix.internal.study.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.study.workers.SyntheticWorkers.simulation;
import static turbofix.internal.study.workers.SyntheticWorkers.waterfall;

import java.util.SortedSet;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.Target;

class TargetSearchTest {
  private static final Target TARGET = Target.ber(1e-3);
  private static final int BUDGET = 40_000;

  @ParameterizedTest
  @CsvSource({"3.3, 1, 0.1", "0.37, 12, 0.05", "-6.4, 2, 0.3", "24, 0.1, 1", "2, 1, 3"})
  void findsTheLossWhereverTheCurvesFall(double crossingDb, double slope, double trueLoss) {
    Curves curves =
        search(waterfall(crossingDb, slope), waterfall(crossingDb + trueLoss, slope), BUDGET);
    Loss.Measured loss = (Loss.Measured) curves.loss(TARGET);
    // A tenth of a decade is four standard errors of the counts that this budget gives.
    assertThat(loss.floatEbn0Db()).isCloseTo(crossingDb, within(0.1 / slope));
    assertThat(loss.db()).isCloseTo(trueLoss, within(0.15 / slope));
    long bracketing =
        curves.crossing(Curve.FIXED, TARGET).orElseThrow().points().stream()
            .mapToLong(point -> point.frames(Curve.FIXED))
            .sum();
    assertThat(frames(curves)).isEqualTo(BUDGET);
    assertThat(bracketing).isGreaterThan(BUDGET / 2);
  }

  @Test
  void reportsAFloor() {
    DoubleUnaryOperator ideal = waterfall(3, 1);
    Curves curves = search(ideal, ebn0 -> ideal.applyAsDouble(ebn0) + 4e-3, BUDGET);
    Loss.Unknown loss = (Loss.Unknown) curves.loss(TARGET);
    assertThat(loss.cause()).isEqualTo(Loss.Cause.FLOOR);
    assertThat(loss.reason()).startsWith("the fixed model stays above it up to 60 dB");
  }

  @Property(seed = "1", tries = 200)
  void neverOverspends(
      @ForAll @IntRange(min = 100, max = 2000) int budget,
      @ForAll @IntRange(min = -30, max = 70) int crossingDb,
      @ForAll @IntRange(min = 0, max = 30) int slope) {
    Curves curves = search(waterfall(crossingDb, slope), waterfall(crossingDb + 1, slope), budget);
    assertThat(frames(curves)).isLessThanOrEqualTo(budget);
    assertThat(curves.points()).allMatch(point -> point.frames() > 0);
    assertThat(curves.loss(TARGET).summary()).doesNotContain("NaN");
  }

  @Test
  void theRangeSpansTheTargetAndStopsSoonAfter() {
    SortedSet<Double> range =
        TargetSearch.range(
            simulation(1, waterfall(0.4, 5), waterfall(0.5, 5)), TARGET, Progress.NONE);
    assertThat(range.first()).isLessThan(0.3);
    assertThat(range.last()).isBetween(0.5, 0.9);
  }

  private static Curves search(
      DoubleUnaryOperator floatBer, DoubleUnaryOperator fixedBer, int budget) {
    return TargetSearch.run(simulation(1, floatBer, fixedBer), TARGET, budget, Progress.NONE);
  }

  private static long frames(Curves curves) {
    return Math.max(curves.frames(Curve.FLOAT), curves.frames(Curve.FIXED));
  }
}
