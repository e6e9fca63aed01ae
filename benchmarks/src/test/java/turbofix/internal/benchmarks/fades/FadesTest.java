package turbofix.internal.benchmarks.fades;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.receiver.WnraMedium;

class FadesTest {
  /** The design's own fades, with the BER that uncoded BPSK would have on all their energy. */
  @ParameterizedTest
  @CsvSource({"wnra-qam16, 8", "wnra-gf8, 24"})
  void reweightedFadesGiveTheClosedFormOfCombining(String name, int branches) {
    Path file = Path.of("..", "designs", name + ".tfx");
    WindowedChannel channel =
        ((WnraMedium) DesignFile.load(file, List.of()).design().link().medium()).channel();
    double mu = 1 - 2 * BetaDistribution.of(branches, branches).inverseCumulativeProbability(1e-6);
    double exactDb = 10 * Math.log10(mu * mu / (1 - mu * mu));
    ReweightedFrames sample = new ReweightedFrames(Fades.gains(channel));
    for (double db : new double[] {exactDb - 5, exactDb - 2.5}) {
      for (int frame = 0; frame < 2000; frame++) {
        double energy = Fades.energy(channel, new OperatingPoint(1, db), frame);
        double snr = energy * Math.pow(10, db / 10);
        sample.add(db, energy, NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(2 * snr)));
      }
    }
    ReweightedFrames.Crossing found = sample.crossing(1e-6).orElseThrow();
    // Twice a 95% margin is about four standard errors.
    assertThat(found.marginDb()).isLessThan(0.05);
    assertThat(found.ebn0Db()).isCloseTo(exactDb, within(2 * found.marginDb()));
    assertThat(found.slope())
        .isCloseTo(Slopes.uncoded(branches, 1e-6), within(2 * found.slopeMargin()));
    assertThat(sample.crossing(1e-40)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"60, false", "120, true"})
  void aFigureNeedsAHundredWrongFrames(int wrong, boolean given) {
    ReweightedFrames sample = new ReweightedFrames(8);
    for (int frame = 0; frame < 1000; frame++) {
      sample.add(0, frame < wrong ? 2 : 8, frame < wrong ? 0.1 : 0);
    }
    assertThat(sample.crossing(1e-3).isPresent()).isEqualTo(given);
  }
}
