package turbofix.internal.study.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.simd.Datapaths;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.simulation.Simulation;

/** The standards on the kernels, and what a simulation says of HARQ. */
class StandardsTest {
  private static final String HARQ = "system.frame=40 system.iterations=2 transport.rv=[0,2,3]";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lte-shared | 9 | "
            + HARQ
            + " channel.fading=per-frame quantizer.gain=0.9 quantizer.noise_error=1",
        "uncoded | 8 | system.frame=210 channel.modulation=psk8 channel.fading=per-symbol demapper.statistic=s(7,1)floor",
        "uncoded | 30 | system.frame=64 channel.modulation=qam256 demapper.precision=s(9,0)half-even",
        "wimax | 1 | system.frame=48 system.iterations=2"
      })
  void theKernelsEqualThePlainModel(String name, double ebn0Db, String settings) {
    Design design = load(name, settings).design();
    Datapath fast = Datapaths.fastest(design, Model.FIXED).datapath();
    FixedDatapath plain = new FixedDatapath(design);
    OperatingPoint point = new OperatingPoint(5, ebn0Db);
    List<FrameResult> results = new Engine(design, fast).run(point, 3, fast.lanes());

    assertThat(Engine.describePath(design, Model.FIXED)).doesNotContain("plain");
    for (int lane = 0; lane < fast.lanes(); lane++) {
      assertThat(new Engine(design, plain).run(point, 3 + lane, 1).get(0).bitErrors())
          .isEqualTo(results.get(lane).bitErrors());
      for (Inlet inlet : design.netlist().inlets()) {
        assertThat(fast.values(inlet.port(), lane))
            .as(inlet.name())
            .isEqualTo(plain.values(inlet.port()));
      }
    }
  }

  @Test
  void blockFadingGivesEachTransmissionOneGainOfItsOwn() {
    Design design = load("lte-shared", HARQ + " channel.fading=per-frame").design();
    FrameBatch frames = new FrameBatch(design);
    frames.generate(new OperatingPoint(1, 0), 0, 1);
    double[] precisions = new Intake(design, Model.FLOAT).receive(frames, 0)[1];
    int each = precisions.length / 3;
    assertThat(Arrays.stream(precisions).distinct().toArray())
        .containsExactly(precisions[0], precisions[each], precisions[2 * each]);
    assertThat(precisions[each - 1]).isEqualTo(precisions[0]);
  }

  /** The expected figures are counted from each frame's own result. */
  @Test
  void theThroughputIsWhatArrivesOverWhatIsSent() {
    Design design = load("lte-shared", HARQ + " channel.fading=per-frame").design();
    Engine engine = new Engine(design, new FixedDatapath(design));
    int[] failed = new int[3];
    int symbols = 0;
    for (int frame = 0; frame < 200; frame++) {
      FrameResult result = engine.run(new OperatingPoint(1, 12), frame, 1).get(0);
      Arrays.setAll(failed, sent -> failed[sent] + result.codewordErrors()[2 * sent + 1]);
      symbols += 96 / 6 * (int) Math.ceil(result.iterations() / 2);
    }
    JsonNode rows;
    try (ThreadPool pool = new ThreadPool(1)) {
      rows =
          new Harq(
                  Simulation.on(pool, design, List.of(Model.FIXED), 1)
                      .sweep(List.of(12.0), StopRule.frames(200), Target.fer(0.1), Progress.NONE))
              .all()
              .json();
    }

    assertThat(failed[0]).isGreaterThan(failed[1]);
    assertThat(failed[1]).isGreaterThan(failed[2]);
    assertThat(rows.findValues("block_errors"))
        .map(JsonNode::asInt)
        .containsExactly(failed[0], failed[1], failed[2]);
    // A block with a wrong CRC bit is sent again, though its data has arrived.
    assertThat(rows.get(2).get("throughput").asDouble())
        .isCloseTo(40.0 * (200 - failed[2]) / symbols, withinPercentage(2));
    assertThat(rows.get(0).get("esn0_db").asDouble())
        .isCloseTo(12 + 10 * Math.log10(40.0 / 48), within(1e-5));
  }

  private static LoadedDesign load(String name, String settings) {
    return DesignFile.load(Path.of("..", "designs", name + ".tfx"), List.of(settings.split(" ")));
  }
}
