package turbofix.internal.study.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.study.workers.SyntheticWorkers.simulation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.study.Progress;

/** The loss's interval where the curves bend, and no third point shows by how much. */
class TwoPointLossTest {
  private static final Target TARGET = Target.ber(1e-3);
  private static final int RUNS = 100;

  /** Both curves are uncoded BPSK's, which passes the target at 6.79 dB. */
  @ParameterizedTest
  @CsvSource({"0.5, 6.6, 8.6", "0.3, 4, 7.5", "0.5, 5, 7.7"})
  void intervalsCoverTheTrueLoss(double trueLoss, double first, double second) {
    List<Loss.Measured> losses =
        LongStream.range(0, RUNS)
            .mapToObj(seed -> simulation(seed, bpsk(0), bpsk(trueLoss)))
            .map(it -> it.sweep(List.of(first, second), StopRule.frames(10_000), Progress.NONE))
            .map(it -> (Loss.Measured) it.loss(TARGET))
            .toList();

    assertThat(losses.stream().filter(it -> it.interval().contains(trueLoss)).count())
        .isGreaterThan((long) (RUNS * 0.95 - 3 * Math.sqrt(RUNS * 0.95 * 0.05)));
    assertThat(losses).allMatch(it -> it.interval().low() > 0, "still shows that there is a loss");
  }

  private static DoubleUnaryOperator bpsk(double lossDb) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return db -> normal.survivalProbability(Math.sqrt(2 * Math.pow(10, (db - lossDb) / 10)));
  }
}
