package turbofix.internal.study.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.receiver.Burst;

class AverageTest {
  @Property(seed = "7", tries = 200)
  void aSumIsExactThroughAnyGroupingAndATape(@ForAll long seed) {
    Random random = new Random(seed);
    ExactSum[] parts = {new ExactSum(), new ExactSum(), new ExactSum()};
    BigDecimal expected = BigDecimal.ZERO;
    for (int i = random.nextInt(20); i > 0; i--) {
      double value = Math.scalb(random.nextGaussian(), random.nextInt(-300, 260));
      parts[random.nextInt(parts.length)].add(value);
      expected = expected.add(new BigDecimal(value));
    }

    ExactSum total = new ExactSum();
    for (ExactSum part : parts) {
      DoubleStream.Builder numbers = DoubleStream.builder();
      part.transfer(Tape.onto(numbers));
      ExactSum restored = new ExactSum();
      restored.transfer(Tape.from(numbers.build()));
      total.append(restored);
    }

    assertThat(total.value()).isEqualByComparingTo(expected);
  }

  /** From tables: t is 2.7764 with 4 degrees of freedom, and 2 of 10 gives 0.0252 to 0.5561. */
  @Test
  void intervalsAreStudentsAndClopperAndPearsons() {
    Interval mean = of(Statistic.Kind.MEAN, 1, 2, Float.NaN, 3, 4, 5).interval().orElseThrow();
    Interval share =
        of(Statistic.Kind.SHARE, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0).interval().orElseThrow();

    assertThat(mean.low()).isCloseTo(3 - 2.7764 * Math.sqrt(0.5), within(1e-4));
    assertThat(mean.high()).isCloseTo(3 + 2.7764 * Math.sqrt(0.5), within(1e-4));
    assertThat(share.low()).isCloseTo(0.0252, within(1e-4));
    assertThat(share.high()).isCloseTo(0.5561, within(1e-4));
  }

  @Test
  void oneFrameHasNoIntervalAndADivergedOneIsNotDropped() {
    assertThat(of(Statistic.Kind.BIAS, 1).interval()).isEmpty();
    assertThat(of(Statistic.Kind.MEAN, 1, Float.POSITIVE_INFINITY).mean()).isGreaterThan(1e38);
  }

  private static Average of(Statistic.Kind kind, float... values) {
    Average average = new Average(kind, Burst.NONE);
    for (float value : values) {
      average.add(0, value);
    }
    return average;
  }
}
