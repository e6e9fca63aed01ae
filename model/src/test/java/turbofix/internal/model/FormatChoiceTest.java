package turbofix.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static turbofix.internal.model.Refusals.assertRefused;

import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;

class FormatChoiceTest {
  @Test
  void fillsOnlyWhatIsOpen() {
    assertThat(FormatChoice.AUTO.resolveSigned("x", 6, 2))
        .hasToString("s(6,2) half-away saturate-symmetric");
    assertThat(TestDesigns.sized(9, 1).resolveUnsigned("x", 6, 2))
        .hasToString("u(9,1) half-away saturate");
    assertThat(
            new FormatChoice(null, null, 5, Rounding.FLOOR, null).resolve("x", Format.signed(6, 2)))
        .hasToString("s(9,5) floor saturate-symmetric");
  }

  @Test
  void refusesWhatABlockCannotHold() {
    assertRefused(
        "x", "is signed", () -> FormatChoice.of(Format.unsigned(6, 2)).resolveSigned("x", 6, 2));
    assertRefused("x", "2 to 28", () -> TestDesigns.sized(29, 0).resolveSigned("x", 6, 2));
    assertRefused(
        "x", "-8 to 24 fraction bits", () -> TestDesigns.sized(8, 25).resolveSigned("x", 6, 2));
    assertRefused("x", "narrow the formats", () -> FormatChoice.AUTO.resolveSigned("x", 30, 2));
    assertRefused(
        "x",
        "cannot wrap",
        () -> FormatChoice.requireSaturating("x", Format.signed(6, 2).with(Overflow.WRAP)));
  }
}
