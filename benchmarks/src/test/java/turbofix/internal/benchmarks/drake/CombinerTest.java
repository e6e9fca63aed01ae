package turbofix.internal.benchmarks.drake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.CoreSettings;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.DrakeMedium;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.receiver.UncodedScheme;
import turbofix.internal.model.runner.Engine;

class CombinerTest {
  private static final int FRAMES = 300;
  private static final OperatingPoint POINT = new OperatingPoint(1, 3);

  /**
   * Given each frame's channel, the bits fail independently, each with the chance Q(sqrt(2 SNR)).
   */
  @ParameterizedTest
  @CsvSource({"1, JOINT", "2, JOINT", "1, DRAKE", "2, DRAKE"})
  void oneUserOnThreePathsErrsAsItsOwnFormulaSaysAndAsNoOther(int antennas, Combiner own) {
    List<String> alone = List.of("system.users=1", "stbc.transmit=" + antennas);
    Design coded =
        DesignFile.load(Path.of("..", "designs", "stbc-cdma-k4-drake.tfx"), alone).design();
    DrakeMedium drake = (DrakeMedium) coded.link().medium();
    SpreadChannel channel = drake.channel();
    Link link =
        new Link(
            Crc.NONE,
            new UncodedScheme(512, Format.signed(8, 2)),
            own == Combiner.JOINT ? drake.joint() : drake,
            List.of(),
            Map.of(),
            Map.of(),
            null,
            CoreSettings.USUAL);
    Design design =
        Design.of(
            link,
            new Schedule(1, List.of(), EarlyStop.NONE),
            coded.quantizer(),
            coded.floatSettings());
    Engine engine = new Engine(design, PlainDatapath.of(design, Model.FLOAT));
    double errors = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
      errors += engine.run(POINT, frame, 1).get(0).bitErrors()[0];
    }
    NormalDistribution normal = NormalDistribution.of(0, 1);
    for (Combiner combiner : Combiner.values()) {
      double expected = 0;
      for (int frame = 0; frame < FRAMES; frame++) {
        double snr = Math.pow(10, 0.3) * combiner.gain(channel, channel.state(POINT, frame), 0);
        expected += design.link().dataBits() * normal.survivalProbability(Math.sqrt(2 * snr));
      }
      assertThat(Math.abs(errors - expected) < 3 * Math.sqrt(expected))
          .as("%s errors, where %s has %s", errors, combiner, expected)
          .isEqualTo(combiner == own);
    }
  }
}
