package turbofix.internal.study.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.model.receiver.Burst;

class ErrorCountTest {
  private static final int BITS = 4096;
  private static final int RUNS = 1000;

  /** Three standard errors of a 95% share of the runs below 95%. */
  private static final double LEAST_COVERAGE = 0.95 - 3 * Math.sqrt(0.95 * 0.05 / RUNS);

  @ParameterizedTest
  @CsvSource({"1, 10", "3, 20", "50, 100", "7, 1000"})
  void oneTrialAFrameGivesTheClopperPearsonInterval(int errors, int frames) {
    ErrorCount count = ErrorCount.ofCodewords(1, Burst.NONE);
    IntStream.range(0, frames).forEach(frame -> count.add(0, frame < errors ? 1 : 0, 1));
    Interval interval = count.interval();
    assertThat(BinomialDistribution.of(frames, interval.high()).cumulativeProbability(errors))
        .isCloseTo(0.025, within(1e-8));
    assertThat(BinomialDistribution.of(frames, interval.low()).survivalProbability(errors - 1))
        .isCloseTo(0.025, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 1000, 10_000_000})
  void noErrorsGiveAnUpperBoundThatAllowsForLostFrames(int frames) {
    ErrorCount bits = ErrorCount.ofBits(BITS, Burst.NONE);
    ErrorCount codewords = ErrorCount.ofCodewords(4, Burst.NONE);
    for (int frame = 0; frame < frames; frame++) {
      bits.add(0, 0, 0);
      codewords.add(0, 0, 0);
    }
    double frameBound = 1 - Math.pow(0.025, 1.0 / frames);
    assertThat(bits.interval().low()).isZero();
    assertThat(codewords.interval().high() / frameBound).isCloseTo(1, within(1e-6));
    assertThat(bits.interval().high() / frameBound).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void allFramesWrongGiveALowerBound() {
    ErrorCount count = ErrorCount.ofCodewords(1, Burst.NONE);
    IntStream.range(0, 20).forEach(frame -> count.add(0, 1, 1));
    assertThat(count.interval().high()).isEqualTo(1);
    assertThat(count.interval().low()).isCloseTo(Math.pow(0.025, 1.0 / 20), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.001, 200", "0.01, 200", "0.05, 200", "0.5, 10", "0.5, 200", "1, 3", "1, 50"})
  void intervalsCoverBurstyErrors(double wrongShare, int frames) {
    Bursts bursts = new Bursts(wrongShare, 30, 0, 0);
    assertThat(coverage(bursts, count -> count.trials() == (long) frames * BITS))
        .isGreaterThan(LEAST_COVERAGE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 30, 100})
  void intervalsCoverWhenARunStopsOnFrameErrors(int frameErrors) {
    Bursts bursts = new Bursts(0.1, 30, 0, 0);
    assertThat(coverage(bursts, count -> count.wrongFrames() == frameErrors))
        .isGreaterThan(LEAST_COVERAGE);
  }

  /** As in a turbo code's waterfall, where the rare frame that stalls holds most of the errors. */
  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30, 100})
  void intervalsCoverRareLargeBursts(int frameErrors) {
    Bursts bursts = new Bursts(0.2, 4, 0.05, 200);
    assertThat(coverage(bursts, count -> count.wrongFrames() == frameErrors))
        .isGreaterThan(LEAST_COVERAGE);
  }

  @Test
  void intervalsAreNoWiderThanNeededWithManyErrors() {
    assertThat(coverage(new Bursts(0.5, 30, 0, 0), count -> count.wrongFrames() == 1000))
        .isBetween(LEAST_COVERAGE, 0.98);
  }

  private static double coverage(Bursts bursts, Predicate<ErrorCount> enough) {
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
      ErrorCount count = ErrorCount.ofBits(BITS, Burst.NONE);
      while (!enough.test(count)) {
        int errors = bursts.draw(random);
        // Every frame starts out with a large burst, where there are such; a few keep theirs.
        boolean iterates = bursts.largeShare() > 0;
        count.add(0, errors, iterates ? Bursts.geometric(random, bursts.largeSize()) : errors);
      }
      covered += count.interval().contains(bursts.mean() / BITS) ? 1 : 0;
    }
    return (double) covered / RUNS;
  }
}
