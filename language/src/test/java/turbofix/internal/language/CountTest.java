package turbofix.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.language.Designs.shipped;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.model.receiver.Counted;

class CountTest {
  /** A level holds 180 symbols of 2 bits, or 135 in the weaker layer with unequal protection. */
  @ParameterizedTest
  @CsvSource({
    "wnra-qam16, count.layer=1, 0, 720",
    "wnra-qam16, count.layer=2, 720, 1440",
    "wnra-qam16-uep, count.layer=2, 720, 1260",
    "wnra-qam16-uep, count.layer=2 system.crc=crc24a, 720, 1236",
    "wnra-qam16-uep, count.layer=all, 0, 1260"
  })
  void aLayerIsTheDataOfItsTwoLevels(String name, String overrides, int from, int to) {
    Counted counted = shipped(name, overrides.split(" ")).design().counted();
    assertThat(new int[] {counted.from(), counted.to()}).containsExactly(from, to);
  }

  @Test
  void theResolvedDesignKeepsTheChoiceAndOtherwiseHasNoCountBlock() {
    String text =
        shipped("wnra-qam16", "system.users=3", "count.users=[2, 0, 2]", "count.layer=1").text();
    assertThat(Designs.parse(text).design().counted().part()).contains("layer 1 of users 0, 2");
    assertThat(shipped("wnra-qam16").text()).doesNotContain("count {");
    assertThat(shipped("cdma4", "count.users=[0, 1, 2, 3]").design().counted().part()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cdma4 | count.users=4 | they are numbered 0 to 3",
        "lte | count.users=1 | the one user is 0",
        "cdma4 | count.users=-1 | count.users must be from 0",
        "cdma4 | count.users=[] | at least one user",
        "cdma4 | count.layer=1 | has no effect with system.receiver = turbo-mud",
        "wnra-gf4 | count.layer=1 | has no effect with wnra.modulation = bpsk",
        "wnra-qam16 | count.layer=3 | count.layer must be from 1 to 2",
        "wnra-qam16 | count.layer=2 system.frame=4 | layer 2 holds no data bit"
      })
  void refusesAPartThatIsNotThere(String name, String overrides, String reason) {
    assertThatThrownBy(() -> shipped(name, overrides.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
