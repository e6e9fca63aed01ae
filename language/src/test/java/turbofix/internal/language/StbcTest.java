package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.parse;
import static turbofix.internal.language.Designs.shipped;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;

class StbcTest {
  @ParameterizedTest
  @CsvSource({
    "stbc-cdma-k4, 4, mapper detector demapper",
    "stbc-cdma-k6, 6, mapper detector demapper",
    "stbc-cdma-k4-drake, 4, mapper detector decorrelator rake",
    "stbc-cdma-k6-drake, 6, mapper detector decorrelator rake"
  })
  void aShippedDesignHasThePapersBlocks(String name, int users, String blocks) {
    Design design = shipped(name).design();

    assertThat(design.users()).isEqualTo(users);
    assertThat(design.rate()).isEqualTo(128.0 / 264);
    assertThat(
            String.join(
                " ",
                design.netlist().activations().stream()
                    .map(Activation::block)
                    .filter(it -> !it.equals("decoder"))
                    .distinct()
                    .toList()))
        .isEqualTo(blocks);
  }

  @Test
  void theBoundIsOneOverrideAway() {
    LoadedDesign bound = shipped("stbc-cdma-k4-drake", "detector.type=single-user");

    assertThat(bound.design().hasFixedModel()).isFalse();
    assertThat(bound.ignored()).containsExactly("stbc.detection");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stbc.transmit = 3 | stbc.transmit must be from 1 to 2",
        "stbc.paths = 0 | stbc.paths must be from 1 to 8",
        "stbc.length = 0 | stbc.length must be from 1 to 128",
        "stbc { codes = gold; length = 8 } | 7, 31, 63 or 127 chips, not 8",
        "stbc.codes = gold~system.users = 10 | 9 spreading codes for 10 users",
        "stbc.codes = listed | a row of 0 and 1",
        "stbc { codes = listed; chips = [[1, -1]] } | a row of 0 and 1",
        "stbc.chips = [[1]] | no effect with stbc.codes = random",
        "rake.tap = s(8,6) | no effect with stbc.detection = joint",
        "stbc.detection = drake~demapper.estimate = bayesian | no effect with stbc.detection = drake",
        "stbc.detection = drake~detector.type = ic-mrc | DRAKE's detector is soft-mmse",
        "stbc.detection = drake~rake.variance = u(8,8) | must hold the value 1",
        "stbc.detection = drake~system.frame = 100000 | shorten the frame"
      })
  void refusesWithTheCause(String lines, String cause) {
    String text = "system.receiver = stbc-cdma\n" + lines.replace('~', '\n');

    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
