package turbofix.internal.model.modulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the square constellations relate to those of 3GPP TS 36.211, as docs/links.md says. */
class LteLabelsTest {
  @ParameterizedTest
  @CsvSource({"QPSK, 2", "QAM16, 10", "QAM64, 42", "QAM256, 170"})
  void theAxesBitsTakeTurnsAndAllButTheSignsAreInverted(Modulation modulation, int energy) {
    int count = modulation.bits();
    for (int word = 0; word < 1 << count; word++) {
      int[] lte = new int[count];
      int[] own = new int[count];
      for (int i = 0; i < count; i++) {
        lte[i] = word >> i & 1;
        own[i % 2 * count / 2 + i / 2] = i < 2 ? lte[i] : 1 - lte[i];
      }
      double[] symbol = new double[2];
      new Modulator(modulation).modulate(own, symbol);

      double scale = 1 / Math.sqrt(energy);
      assertThat(symbol)
          .containsExactly(
              new double[] {scale * level(lte, 0), scale * level(lte, 1)}, within(1e-15));
    }
  }

  /** The standard's I from bit 0, or its Q from bit 1: (1 - 2 b0) (4 - (1 - 2 b2) (2 - ...)). */
  private static int level(int[] bits, int from) {
    int later = (bits.length - 1 - from) / 2;
    return (1 - 2 * bits[from]) * (later == 0 ? 1 : (1 << later) - level(bits, from + 2));
  }
}
