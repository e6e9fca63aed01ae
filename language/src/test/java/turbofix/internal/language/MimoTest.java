package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.parse;
import static turbofix.internal.language.Designs.shipped;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

class MimoTest {
  @ParameterizedTest
  @CsvSource({
    "mimo-gstbc, 8, 478, 960",
    "mimo-gstbc-r34, 8, 717, 960",
    "mimo-vblast, 8, 537, 720",
    "mimo-flat, 1, 1022, 2048"
  })
  void aShippedDesignFillsItsVectors(String name, int users, double data, int sent) {
    Design design = shipped(name).design();

    assertThat(design.users()).isEqualTo(users);
    assertThat(design.rate()).isEqualTo(data / sent);
    assertThat(design.netlist().sentCount(BitRole.PADDING)).isZero();
  }

  @Test
  void theDefaultsDecode() {
    Design design = parse("system { receiver = mimo; frame = 64 }").design();

    assertThat(design.users()).isEqualTo(4);
    for (Model model : Model.values()) {
      Engine engine = new Engine(design, PlainDatapath.of(design, model));
      assertThat(engine.run(new OperatingPoint(1, 20), 0, 1).get(0).bitErrors())
          .hasSize(5)
          .containsOnly(0);
    }
  }

  @Test
  void paddingFillsTheLastVectorAndCountsInTheRate() {
    // 24 code bits, and a vector of four 16-QAM symbols holds 16.
    Design design = shipped("mimo-flat", "system.frame=10").design();

    assertThat(design.netlist().sentCount(BitRole.PADDING)).isEqualTo(8);
    assertThat(design.rate()).isEqualTo(10.0 / 32);
  }

  @Test
  void theEstimateDecidesWhetherThereIsAMapper() {
    assertThat(shipped("mimo-gstbc").design().blocks()).doesNotContainKey("mapper");
    assertThat(shipped("mimo-flat").design().blocks()).containsKey("mapper");
  }

  @Test
  void theBoundIsOneOverrideAway() {
    LoadedDesign bound = shipped("mimo-gstbc", "detector.type=single-user");

    assertThat(bound.design().hasFixedModel()).isFalse();
    assertThat(bound.ignored()).containsExactly("detector.start", "demapper.estimate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mimo.transmit = 0 | mimo.transmit must be from 1 to 16",
        "mimo.receive = 17 | mimo.receive must be from 1 to 16",
        "mimo { transmit = 3; layout = gstbc } | must be even",
        "system.users = 3 | system.users must divide 4",
        "mimo { ofdm = true; taps = 65 } | mimo.taps must be from 1 to 64",
        "mimo.taps = 4 | no effect with mimo.ofdm = false",
        "mimo.seed = 4 | no effect with mimo.fading = per-frame",
        "mapper.point = s(8,6) | no effect with demapper.estimate = bayesian",
        "channel.amplitudes = 2 | no effect with system.receiver = mimo",
        "channel.correlation = [[1, 0], [0, 1]] | one row for each receive antenna",
        "detector.type = app | soft-mmse, ic-mrc",
        "mimo.receive = 2~detector.start = zero-forcing | cannot separate 4 symbols",
        "demapper.weight = u(8,8) | must hold the value 1",
        "demapper.metric = s(12,3) wrap | cannot wrap"
      })
  void refusesWithTheCause(String lines, String cause) {
    assertThatThrownBy(() -> parse("system.receiver = mimo\n" + lines.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void cdmaRefusesTheCombiner() {
    assertThatThrownBy(() -> parse("detector.type = ic-mrc"))
        .hasMessageContaining("need system.receiver = mimo");
  }
}
