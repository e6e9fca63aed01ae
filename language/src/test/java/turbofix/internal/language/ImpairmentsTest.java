package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.receiver.Design;

/** Two uncoded users at 0 dB have sigma^2 = 1/2, so u = 2 y and P[0][0] = 2. */
class ImpairmentsTest {
  private static Design design(String... overrides) {
    return DesignFile.parse("d", "system { receiver = uncoded; users = 2 }", List.of(overrides))
        .design();
  }

  private static void assertScales(Design design, double ebn0Db, double input, double matrix) {
    ChannelState belief = design.fixedBelief(ebn0Db);
    assertThat((double) design.quantizerGain(belief, 0)).isCloseTo(input, within(1e-6));
    assertThat(belief.precision(0, 0)).isCloseTo(matrix, within(1e-9));
  }

  @Test
  void theGainScalesTheSamplesAndNotTheMatrix() {
    assertScales(design("quantizer.gain=3"), 0, 6, 2);
  }

  @Test
  void aNoiseErrorScalesBothUpToTheLimit() {
    assertScales(design("quantizer.noise_error=10"), 0, 0.2, 0.2);
    assertScales(design("quantizer.noise_error=-20"), 0, 20, 20);
    assertThat(design("quantizer.noise_error=10").trueChannel(0).noiseVariance()).isEqualTo(0.5);
  }

  @Test
  void neitherChangesTheHardware() {
    Design impaired = design("quantizer.gain=8", "quantizer.noise_error=-9");
    assertThat(impaired.blocks().get("detector").signals())
        .isEqualTo(design().blocks().get("detector").signals());
  }

  @Test
  void nearFarRaisesAllUsersButTheFirst() {
    ChannelSpec channel =
        design("system.users=3", "channel.amplitudes=[1, 1, 0.5]", "channel.near_far=20")
            .link()
            .medium()
            .realChannel();
    assertThat(List.of(channel.amplitude(0), channel.amplitude(1), channel.amplitude(2)))
        .containsExactly(1.0, 10.0, 5.0);
  }

  @Test
  void refusesWhatCannotBe() {
    assertThatThrownBy(() -> design("system.users=1", "channel.near_far=3"))
        .hasMessageContaining("channel.near_far has no effect with system.users = 1");
    assertThatThrownBy(() -> design("channel.near_far=41")).hasMessageContaining("-40 to 40 dB");
    assertThatThrownBy(() -> design("quantizer.noise_error=31"))
        .hasMessageContaining("-30 to 30 dB");
  }
}
