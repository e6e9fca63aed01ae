package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.simd.Datapaths;

/** Blocks with state on vectors. Wide words and floats go from memory into a state unconverted. */
class StatefulKernelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          turbo-sync      | FIXED | sync.timing=0.2 decoder.llr=s(18,8)
          turbo-sync      | FLOAT | sync.timing=0.2
          turbo-equalizer | FIXED | decoder.llr=s(17,6)
          turbo-equalizer | FLOAT | system.iterations=1
          cdma-estimated  | FLOAT | system.iterations=1
          """)
  void aStageEqualsThePlainOne(String name, Model model, String settings) {
    Design design = Trials.design(name, settings);
    Datapath fast = Datapaths.fastest(design, model).datapath();
    assertThat(fast.lanes()).isGreaterThan(1);
    PlainDatapath plain = PlainDatapath.of(design, model);
    OperatingPoint point = new OperatingPoint(3, 3);
    int last = fast.lanes() - 1;
    FrameBatch batch = new FrameBatch(design);
    batch.generate(point, 0, last + 1);
    fast.load(batch);
    FrameBatch single = new FrameBatch(design);
    single.generate(point, last, 1);
    plain.load(single);

    for (Activation run : design.netlist().stages().get(0).activations()) {
      run.runOn(fast);
      run.runOn(plain);
      for (Port port : run.outputs().values()) {
        assertThat(kept(port, fast.values(port, last)))
            .as("%s of %s", port.signal(), run.block())
            .containsExactly(kept(port, plain.values(port)), within(1e-7));
      }
    }
  }

  private static double[] kept(Port port, double[] values) {
    return IntStream.range(0, values.length)
        .filter(it -> port.addresses()[it] != Port.DISCARD)
        .mapToDouble(it -> values[it])
        .toArray();
  }
}
