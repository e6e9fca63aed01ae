package turbofix.internal.files.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;

/** Text as logic analysers, simulators, firmware and numerical tools write it. */
class InstrumentFormsTest {
  private static final Format LLR = Format.signed(6, 2);
  private static final String ILA =
      """
      Sample in Buffer,Sample in Window,TRIGGER,u/valid,u/h[5:0],u/b[5:0],u/o[5:0],u/s[5:0],u/n[5:0],u/wide[15:0],v/h[7:0],u/state
      Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,BINARY,OCTAL,SIGNED,UNSIGNED,HEX,HEX,ASCII
      0,0,1,1,10,010000,20,16,16,1039,10,A
      1,1,0,0,01,000001,01,1,1,0101,01,B
      2,2,0,1,39,111001,71,-7,57,3910,39,C
      """;
  private static final String SIGNAL_TAP =
      """
      Groups:
      dut:u|data[5..0] = dut:u|data[5], dut:u|data[4]

      Data:
      time unit: ns, dut:u|ok, dut:u|data[5..0], dut:u|hex[5..0], dut:u|open[5..0], dut:u|q[0], dut:u|q[1], dut:u|q[2],
      0, X, XXXXXX, XXh, XX, X, X, X,
      1, 1, 010000, 10h, 10, 1, 0, 0,
      2, 0, 000001, 01h, 01, 0, 0, 0,
      3, 1, 111001, 39h, 39, 0, 1, 1,
      """;

  private static String read(String lines, String flags) {
    String text = lines.equals("ILA") ? ILA : lines.equals("TAP") ? SIGNAL_TAP : lines;
    return Reading.values(Reading.text(text), flags, LLR, Columns.ANY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '&',
      value = {
        "ILA & column=5                              & 16 1 -7",
        "ILA & column=u/h[5:0] valid=u/valid         & 16 -7",
        "ILA & column=b,o,s,n valid=valid            & 16 16 16 16 -7 -7 -7 -7",
        "ILA & column=s valid=!valid radix=hex       & 1",
        "ILA & column=v/h valid=wide[4]              & 16 57",
        "ILA & column=wide[5:0],wide[13:8] valid=4   & -7 16 16 -7",
        "ILA & column=wide pack=2x8 valid=valid      & 57 16 16 57",
        "ok,llr[5:0]~HEX,HEX~1,10~0,11~1,39 & valid=ok & 16 -7",
        "llr[5:0];n~HEX;Radix - UNSIGNED~10;0 & column=llr & 16",
        "TAP & column=dut:u|data[5..0]               & 16 1 -7",
        "TAP & column=u|hex valid=ok                 & 16 -7",
        "TAP & column=open valid=ok radix=hex        & 16 -7",
        "TAP & column=q valid=ok                     & 1 -2",
        "TAP & column=q[0..2] valid=ok               & -4 3",
        "t dut:u|data[5..0]~0 -3~1 4 & column=dut:u|data[5..0] & -3 4",
        "dut:u|data[5..0],ok~-3,x~4,1~5,x~6,0 & valid=ok & 4 X",
        "// format=mti addressradix=d dataradix=h version=1.0 wordsperline=2~8: 10 12~10: 39 & & 16 18 -7",
        "// format=mti addressradix=h dataradix=s version=1.0~9: 010000~a: 11X001 & & 16 X",
        "// format=mti addressradix=h dataradix=d version=1.0~0: 10~1: -7 & column=2 & 10 -7",
        "// format=hex addressradix=h dataradix=h version=1.0~@0 10 12~@2 39 & & 16 18 -7",
        "0x04fd02ff                  & pack=4 width=32       & -1 2 -3 4",
        "04fd02ff                    & pack=4x8:high         & 4 -3 2 -1",
        "13d0bf                      & pack=4                & -1 2 -3 4",
        "-2                          & pack=2x8              & -2 -1",
        "04xx                        & pack=2x8 radix=hex    & X 4",
        "0x01_0000000000000000_ff    & pack=10x8             & -1 0 0 0 0 0 0 0 0 1",
        "-1.5+2i,-3-4i~5,6e-1i       & radix=real            & -1.5 2 -3 -4 5 0 0 0.6",
        "1.5000 + 2.0000i  -3.0000 - 4.0000i & radix=real    & 1.5 2 -3 -4",
        "(1.5e+00+2.0e+00j) (-3.0e+00+-4.0e+00j) & radix=real & 1.5 2 -3 -4",
        "[ 1.5+2.j -3. -4.j]         & radix=real            & 1.5 2 -3 -4",
        "1,5+2i;-3-4,5i              & radix=real            & 1.5 2 -3 -4.5",
        "# from 1+2i~1.5~-3          & radix=real            & 1.5 -3"
      })
  void givesTheValuesThatWereMeant(String lines, String flags, String values) {
    assertThat(read(lines, flags)).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '&',
      value = {
        "ILA &                       & choose with --column",
        "ILA & column=h              & 2 columns are called h",
        "ILA & column=nothing        & no one column is nothing",
        "ILA & column=state          & has the radix ASCII",
        "ILA & column=b valid=s      & s must be 0 or 1, not '16'",
        "TAP & column=open           & '10' may be hex or decimal",
        "// format=mti addressradix=d dataradix=h~3: 10 12~1: 25 07 & & in order of rising address",
        "// format=mti addressradix=d dataradix=a~0: A & & declares the radix 'a'",
        "0x04fd02ff & pack=4         & as with --pack 4x8",
        "0x104fd    & pack=2x8       & has more than 16 bits",
        "0x04fd02ff &                & give --pack N",
        "-1~2       & valid=ok       & --valid and --ready name columns",
        "1          & pack=0         & --pack: write N"
      })
  void namesWhatIsLeftOpen(String lines, String flags, String message) {
    assertThatThrownBy(() -> read(lines, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStringOfBitsMayHaveAnyLength() {
    String bits = "0011".repeat(50_000);

    assertThat(
            Reading.values(
                    Reading.text(bits + "~10"), "pack=bits", Format.unsigned(1, 0), Columns.ANY)
                .replace(" ", ""))
        .isEqualTo(bits + "10");
  }

  @Test
  void aMatrixsDiagonalTakesNoImaginaryPart() {
    Columns matrix =
        new Columns("matrix", 4, List.of("P[0][0]", "Re P[0][1]", "Im P[0][1]", "P[1][1]"));

    assertThat(Reading.values(Reading.text("2+0i,1-3i,4+1e-17i"), "radix=real", null, matrix))
        .isEqualTo("2 1 -3 4");
    assertThatThrownBy(
            () -> Reading.values(Reading.text("2+0i,1-3i~1+3i,4+0i"), "radix=real", null, matrix))
        .hasMessageContaining("'1+3i' is complex, and stands for the real value P[1][1]");
  }

  @Property(seed = "1", tries = 200)
  void unpacksWhatWasPacked(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 28) int width,
      @ForAll @IntRange(min = 1, max = 20) int count,
      @ForAll boolean highFirst) {
    Format format = Format.signed(width, 0);
    long[] values = new Random(seed).longs(count, format.min(), format.max() + 1).toArray();
    BigInteger word = BigInteger.ZERO;
    for (int i = 0; i < count; i++) {
      long bits = values[highFirst ? i : count - 1 - i] & ((1L << width) - 1);
      word = word.shiftLeft(width).or(BigInteger.valueOf(bits));
    }
    String flags = "pack=" + count + (highFirst ? ":high" : "");

    assertThat(Reading.values(Reading.text("0x" + word.toString(16)), flags, format, Columns.ANY))
        .isEqualTo(Arrays.stream(values).mapToObj(Long::toString).collect(Collectors.joining(" ")));
  }
}
