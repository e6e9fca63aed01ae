package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static turbofix.internal.language.Designs.shipped;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;

class WnraTest {
  /** The paper's data bits in each step of a user: 2/3, 1, 8/3 and 7/3. */
  @ParameterizedTest
  @CsvSource({
    "wnra-gf4, 2, 540, 2",
    "wnra-gf8, 3, 360, 3",
    "wnra-qam16, 8, 540, 8",
    "wnra-qam16-uep, 8, 540, 7"
  })
  void aShippedDesignHasThePapersRate(String name, int sentInAStep, int steps, int thirds) {
    Design design = shipped(name).design();
    assertThat(design.netlist().sent()).hasSize(design.users() * steps * sentInAStep);
    assertThat(design.rate() * sentInAStep).isCloseTo(thirds / 3.0, within(1e-12));
    assertThat(design.netlist().activations().stream().map(Activation::block).distinct())
        .containsExactly("mapper", "detector", "likelihood", "decoder");
  }

  @Test
  void perfectFeedbackIsAFloatBaseline() {
    assertThat(shipped("wnra-gf4", "detector.type=single-user").design().hasFixedModel()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wnra.repeats=0 | wnra.repeats must be from 1 to 16",
        "wnra.layer2_repeats=4 | has no effect with wnra.modulation = bpsk",
        "wnra.q_factor=0.3 | a multiple of 1/256 from 0 to 1",
        "wnra.q_factor=2 | a multiple of 1/256 from 0 to 1",
        "wnra.paths=0 | wnra.paths must be from 1 to 8",
        "wnra.receive=0 | wnra.receive must be from 1 to 16",
        "system.users=0 | system.users must be from 1 to 16",
        "system.users=16 wnra.paths=3 | a window would have 160 symbols",
        "system.frame=200000 | lower system.frame",
        "detector.type=ic-mrc | soft-mmse or single-user",
        "detector.start=zero-forcing | has no effect with system.receiver = wnra",
        "decoder.window=8 | has no effect with system.receiver = wnra",
        "user_interleaver.type=qpp | spans the 540 code symbols"
      })
  void refusesWhatCannotWork(String overrides, String reason) {
    assertThatThrownBy(() -> shipped("wnra-gf4", overrides.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
