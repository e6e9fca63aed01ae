package turbofix.internal.codegen.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Rounding;

class OperationTest {
  /** The bias and shift that the Verilog uses, against the model's own rounding. */
  @Property(seed = "1")
  void biasRoundsAsTheModelDoes(
      @ForAll Rounding rounding,
      @ForAll @IntRange(min = 1, max = 14) int shift,
      @ForAll @IntRange(min = -2048, max = 2047) int value) {
    Operation cast =
        Operation.cast("cast", Format.signed(12, shift), Format.signed(12, 0).with(rounding));

    boolean selected = ((long) value >> cast.biasSelect() & 1) == 1;
    long biased = value + (selected ? cast.biasIfSet() : cast.biasIfClear());

    assertThat(biased >> cast.shiftRight()).isEqualTo(rounding.shiftRight(value, shift));
    assertThat(Format.signedWidthFor(Math.abs(biased))).isLessThanOrEqualTo(cast.wideBits());
  }
}
