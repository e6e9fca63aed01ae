package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.simd.Datapaths;

/** The complex channels on vectors give each frame the words that the plain ones do. */
class BatchedChannelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mimo-flat          | system.frame=100 quantizer.gain=0.9 quantizer.noise_error=1
          mimo-flat          | system.frame=40 mimo.fading=static mimo.modulation=qam64 mimo.transmit=3
          mimo-flat          | system.frame=40 mimo.fading=per-symbol channel.correlation=0.6
          mimo-gstbc         | system.frame=100
          mimo-gstbc         | system.frame=100 mimo.fading=per-symbol mimo.taps=11 mimo.transmit=4
          mimo-vblast        | system.frame=20 mimo.taps=3 mimo.receive=10 quantizer.max_ebn0=3
          stbc-cdma-k4       | system.frame=20
          stbc-cdma-k4-drake | system.frame=20
          wnra-gf8           | system.frame=12
          wnra-qam16         | system.frame=16 wnra.paths=2
          lte-shared         | system.frame=40 transport.rv=[0,2] channel.fading=per-frame
          """)
  void everyInletEqualsThePlainOne(String name, String settings) {
    Design design = Trials.design(name, settings);
    Datapaths.Choice fast = Datapaths.fastest(design, Model.FIXED);
    assertThat(fast.description()).contains("channel on 64-bit lanes");
    FixedDatapath plain = new FixedDatapath(design);
    FrameBatch batch = new FrameBatch(design);
    for (int count : new int[] {fast.datapath().lanes(), 3}) {
      OperatingPoint point = new OperatingPoint(count, 7);
      batch.generate(point, 5, count);
      fast.datapath().load(batch);
      for (int lane = 0; lane < count; lane++) {
        batch.generate(point, 5 + lane, 1);
        plain.load(batch);
        for (Inlet inlet : design.netlist().inlets()) {
          assertThat(fast.datapath().values(inlet.port(), lane))
              .as("%s in lane %d", inlet.name(), lane)
              .isEqualTo(plain.values(inlet.port(), 0));
        }
      }
    }
  }
}
