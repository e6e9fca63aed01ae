package turbofix.internal.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import turbofix.internal.files.InputException;
import turbofix.internal.study.report.Axis;

class GridTest {
  private static List<String> values(String text) {
    return Variation.parse(text).values();
  }

  @Test
  void readsListsAndRanges() {
    assertThat(values("decoder.window=0, 16:16:48,16")).containsExactly("0", "16", "32", "48");
    assertThat(values("quantizer.noise_error=-0.2:0.1:0.1"))
        .containsExactly("-0.2", "-0.1", "0", "0.1");
    assertThat(values("decoder.llr=s(6,2),s(4:5,1) floor"))
        .containsExactly("s(6,2)", "s(4,1) floor", "s(5,1) floor");
    assertThat(values("channel.amplitudes=[1,2],[1,3:4]"))
        .containsExactly("[1,2]", "[1,3]", "[1,4]");
    assertThat(values("interleaver.file=\"a,1:3\",b")).containsExactly("\"a,1:3\"", "b");
  }

  @Test
  void aFormatsTwoRangesAreTwoAxes() {
    Grid grid = Grid.parse(List.of("Decoder.LLR=s(4:6,-1:0)", "decoder.max_star=max,table"));
    assertThat(grid.axes())
        .extracting(Axis::label)
        .containsExactly("decoder.llr width", "decoder.llr fraction bits", "decoder.max_star");
    assertThat(grid.size()).isEqualTo(12);
    assertThat(Grid.pick(grid.axes(), 6)).containsExactly("5", "0", "max");
    assertThat(grid.overrides(6)).containsExactly("decoder.llr=s(5,0)", "decoder.max_star=max");
  }

  @Test
  void refusesMistakes() {
    assertRefused("did you mean 'window'", "decoder.windw=1,2");
    assertRefused("SETTING=VALUES", "decoder.window");
    assertRefused("a value is missing", "decoder.window=1,,2");
    assertRefused("--vary", "decoder.llr=s(6,2");
    assertRefused("is no range", "decoder.window=8:4");
    assertRefused("is no range", "decoder.window=4:0:8");
    assertRefused("is no range", "decoder.window=4:64:8");
    assertRefused("more than 1000 points", "quantizer.gain=1:1e-9:1e9");
    assertRefused("more than 1000 points", "decoder.window=1:40", "system.frame=1:40");
    assertRefused("varied twice", "decoder.window=1", "decoder.window=2");
    assertRefused("against exact float", "float.scale=0.5,1");
  }

  @Property(seed = "5", tries = 500)
  void anyTextGivesAFullGridOrAClearError(
      @ForAll
          @StringLength(max = 12)
          @Chars({'s', '(', ')', '[', ',', ':', '1', '3', '-', '.', 'e', '"', ' '})
          String text) {
    try {
      Variation variation = Variation.parse("decoder.llr=" + text);
      assertThat(variation.values()).hasSize(Grid.count(variation.axes()));
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("--vary");
    }
  }

  private static void assertRefused(String message, String... texts) {
    assertThatThrownBy(() -> Grid.parse(List.of(texts)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
