package turbofix.internal.study.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.receiver.Burst;

/** Intervals where the frames of a burst are not independent. */
class BurstSumsTest {
  private static final Burst BURST = new Burst(2, 8);
  private static final int BITS = 100;

  @Test
  void rangesCutAnywhereGiveTheSumsOfWholeBursts() {
    SplittableRandom random = new SplittableRandom(5);
    int[] x = random.ints(203, -20, 3).map(it -> Math.max(0, it)).toArray();
    int[] y = random.ints(x.length, 0, 9).toArray();
    double[] totalX = new double[26];
    double[] totalY = new double[26];
    BurstSums all = BurstSums.of(BURST);
    BurstSums range = BurstSums.of(BURST);
    for (int frame = 0; frame < x.length; frame++) {
      totalX[frame / 8] += x[frame];
      totalY[frame / 8] += y[frame];
      range.add(frame, x[frame], y[frame]);
      if (random.nextInt(7) == 0 || frame == x.length - 1) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        range.transfer(Tape.onto(numbers));
        BurstSums restored = BurstSums.of(BURST);
        restored.transfer(Tape.from(numbers.build()));
        all.append(restored);
        range = BurstSums.of(BURST);
      }
    }

    assertThat(all.count()).isEqualTo(26);
    assertThat(all.positive()).isEqualTo(Arrays.stream(totalX).filter(it -> it > 0).count());
    assertThat(all.largest()).isEqualTo(Arrays.stream(totalX).max().orElseThrow());
    assertThat(all.products())
        .isEqualTo(IntStream.range(0, 26).mapToDouble(i -> totalX[i] * totalY[i]).sum());
    assertThat(all.spreadAround(2))
        .isEqualTo(
            IntStream.range(0, 26).mapToDouble(i -> Math.pow(totalX[i] - 2 * totalY[i], 2)).sum());
  }

  /** One burst in ten is lost as a whole. Intervals that take frames as independent miss that. */
  @Test
  void intervalsCoverTheTruthWhereWholeBurstsFail() {
    SplittableRandom random = new SplittableRandom(6);
    int[] covered = new int[4];
    int trials = 200;
    for (int trial = 0; trial < trials; trial++) {
      ErrorCount naive = ErrorCount.ofBits(BITS, Burst.NONE);
      ErrorCount errors = ErrorCount.ofBits(BITS, BURST);
      Average share = new Average(Statistic.Kind.SHARE, BURST);
      Average mean = new Average(Statistic.Kind.BIAS, BURST);
      boolean lost = false;
      for (int frame = 0; frame < 803; frame++) {
        lost = frame % 8 == 0 ? random.nextInt(10) == 0 : lost;
        naive.add(frame, lost ? 40 : 0, 40);
        errors.add(frame, lost ? 40 : 0, 40);
        share.add(frame, lost ? 1 : 0);
        mean.add(frame, lost ? 90 : 0);
      }
      covered[0] += covers(naive.interval(), 0.04);
      covered[1] += covers(errors.interval(), 0.04);
      covered[2] += covers(share.interval().orElseThrow(), 0.1);
      covered[3] += covers(mean.interval().orElseThrow(), 9);
      assertThat(errors.interval().high() - errors.interval().low()).isLessThan(0.08);
    }

    assertThat(covered[0]).isLessThan(trials * 2 / 3);
    assertThat(Arrays.stream(covered).skip(1)).allMatch(it -> it >= trials * 0.88);
  }

  private static int covers(Interval interval, double truth) {
    return interval.low() <= truth && truth <= interval.high() ? 1 : 0;
  }
}
