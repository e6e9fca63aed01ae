package turbofix.internal.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.simulation.Simulator;

class FloorCheckTest {
  private static final Target TARGET = Target.ber(1e-2);
  private static final String FADING =
      "system { receiver = uncoded; frame = 64 }\nchannel.type = rayleigh";

  /** Rounding down keeps each sample's sign, so this receiver decides just as float does. */
  @Test
  void aReceiverAsGoodAsFloatHasNoFloorOnAShallowCurve() {
    assertThat(worstRatios("decoder.llr=s(6,2) floor")).allMatch(ratio -> ratio <= 1);
  }

  /** Here one LLR in five rounds to zero, however little noise there is. */
  @Test
  void deepFadesThatRoundToZeroAreAFloor() {
    assertThat(worstRatios("decoder.llr=s(4,-4) half-away")).allMatch(ratio -> ratio > 1);
  }

  /** One for each of twenty seeds. Uncoded BPSK in Rayleigh fading needs 14 dB. */
  private static List<Double> worstRatios(String format) {
    LoadedDesign design = DesignFile.parse("fading", FADING, List.of(format));
    FloorCheck check = new FloorCheck(TARGET, 0.1, 14, 0);
    try (ThreadPool pool = new ThreadPool(1)) {
      Simulator simulator = Simulator.on(pool);
      return LongStream.rangeClosed(1, 20)
          .mapToObj(seed -> new LossMeter(simulator, TARGET, seed).start(design))
          .map(it -> FloorCheck.worstRatio(check.run(it, 64, Progress.NONE)))
          .toList();
    }
  }
}
