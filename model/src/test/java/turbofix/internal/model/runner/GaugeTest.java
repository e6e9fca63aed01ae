package turbofix.internal.model.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.Schedule;

class GaugeTest {
  private static final OperatingPoint POINT = new OperatingPoint(3, 2);
  private static final int ITERATIONS = 5;
  private static final int SIZE = 4;

  /** Reads the first sample with its sent sign taken off, and tells which call that was. */
  private record FirstSample(Port input) implements Gauge {
    @Override
    public List<Measure> measures() {
      return List.of(
          Measure.mean("sample", "the first sample", ""),
          Measure.mean("call", "the frame and the call", "").along("part", List.of(0.0, 1.0)),
          Measure.share("bit_true", "frames of the bit-true model"));
    }

    @Override
    public Reader watch(Frame frame) {
      int sign = 1 - 2 * frame.bits()[0];
      int[] calls = {0};
      return values -> {
        values[0] = sign * frame.values(input)[0];
        values[1] = frame.index();
        values[2] = ++calls[0];
        values[3] = frame.bitTrue() ? 1 : 0;
      };
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void eachLaneIsReadUntilItsFrameStops(Model model) {
    Design design = design();
    List<FrameResult> batched = TestDesigns.simulate(Engine.of(design, model), POINT, 7, 70);
    PlainDatapath datapath = PlainDatapath.of(design, model);
    Engine plain = new Engine(design, datapath);

    for (FrameResult frame : batched) {
      float[] expected = plain.run(POINT, frame.frame(), 1).get(0).measures();
      assertThat(frame.measures()).isEqualTo(expected);
      assertThat(Math.abs(expected[0]))
          .isEqualTo((float) Math.abs(datapath.values(design.netlist().input())[0]));
      for (int report = 0; report < ITERATIONS; report++) {
        assertThat(expected[SIZE * report + 1]).isEqualTo(frame.frame());
        assertThat(expected[SIZE * report + 2])
            .isEqualTo((float) Math.min(report + 1, Math.ceil(frame.iterations())));
        assertThat(expected[SIZE * report + 3]).isEqualTo(model == Model.FIXED ? 1 : 0);
      }
    }
    assertThat(batched).anyMatch(it -> it.iterations() == 1.5).anyMatch(it -> it.iterations() > 2);
    assertThat(batched.stream().filter(it -> it.measures()[0] > 0).count()).isGreaterThan(50);
  }

  private static Design design() {
    Design it =
        TestDesigns.design(
            TestDesigns.singleLink(TestDesigns.pccc(40, TestDesigns.TABLE, Exchange.EXTRINSIC)),
            new Schedule(ITERATIONS, List.of(), EarlyStop.UNCHANGED));
    return it.withGauge(new FirstSample(it.netlist().input()));
  }
}
