package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.shipped;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.receiver.Design;

class EqualizersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "turbo | isi.taps=[1,0,0,0,0,0,0,0,0,1] | a trellis of 2^9 states",
        "graph | equalizer.type=bcjr isi.taps=[1,0,0,0,0,1] | a trellis of 2^10 states",
        "graph | isi.transmit=3 | 12 bits reach each sample",
        "graph | isi.transmit=16 isi.taps=[1,1,1] equalizer.nodes=cancelling | 48 symbols reach",
        "graph | equalizer.nodes=cancelling equalizer.merge=true | equalizer.merge has no effect",
        "graph | equalizer.estimator=em | no effect with equalizer.type = graph",
        "graph | channel.modulation=qam16 | take bpsk or qpsk",
        "graph | float.scale=0.5 | this design has none",
        "turbo | isi.taps=[0,0] | not all of them zero",
        "turbo | isi.transmit=2 | cannot be told apart",
        "turbo | system.users=2 | takes one codeword",
        "turbo | system.input=samples | always starts from samples",
        "turbo | system.order=[decoder,equalizer] | must start with the equalizer",
        "turbo | equalizer.estimator=em | which a decoder needs",
        "blind | isi.gains=rayleigh | bpsk on real gains",
        "blind | isi.tail=false | the echoes after the frame",
        "blind | system.frame=8 | a frame needs over 8",
        "blind | equalizer.start_tap=5 | from 0 to 4",
        "blind | equalizer.start_power=0 | from 0.001 to 1",
        "blind | tap_solver.entry=s(9,6) | no effect with equalizer.estimator = extended-window"
      })
  void refusesWithTheReason(String name, String overrides, String reason) {
    assertThatThrownBy(() -> shipped(name + "-equalizer", overrides.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void onlyABlindReceiverIsAlignedAndMeasured() {
    Design blind = shipped("blind-equalizer").design();
    assertThat(blind.netlist().inlets()).hasSize(1);
    assertThat(blind.counted().bits()).isEqualTo(992);
    assertThat(blind.counted().part().orElseThrow()).contains("best sign and delay");
    assertThat(blind.gauge().measures()).allMatch(it -> it.alignment().contains("sign and delay"));

    Design told = shipped("blind-equalizer", "equalizer.estimator=known").design();
    assertThat(told.counted().part()).isEmpty();
    assertThat(told.gauge()).isNull();
  }
}
