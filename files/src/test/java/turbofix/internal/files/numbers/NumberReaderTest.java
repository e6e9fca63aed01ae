package turbofix.internal.files.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextLines;
import turbofix.internal.files.numbers.NumberOptions.DecimalMark;
import turbofix.internal.fixedpoint.Format;

class NumberReaderTest {
  private static final Format LLR = Format.signed(6, 2);
  private static final NumberOptions AUTO = NumberOptions.AUTO;
  private static final NumberOptions REAL = AUTO.withRadix(Radix.REAL);

  @TempDir private Path folder;

  private static NumberReader reader(String text, NumberOptions options, Format format) {
    return NumberFile.of(TextLines.of("d.txt", text.replace('~', '\n'), 1))
        .reader(options, format, Columns.ANY);
  }

  /** Returns null for each unknown value. */
  private static List<Long> stored(NumberReader reader) {
    try (reader) {
      List<Long> values = new ArrayList<>();
      while (reader.next()) {
        values.add(reader.isUnknown() ? null : reader.stored());
      }
      return values;
    }
  }

  private static List<Long> stored(String text, NumberOptions options) {
    return stored(reader(text, options, LLR));
  }

  private static List<Double> reals(String text, NumberOptions options) {
    NumberReader reader = reader(text, options, null);
    List<Double> values = new ArrayList<>();
    while (reader.next()) {
      values.add(reader.real());
    }
    return values;
  }

  private static NumberOptions with(Integer skip, String ignore, DecimalMark mark, Integer width) {
    List<String> ignored = ignore == null ? List.of() : List.of(ignore);
    return new NumberOptions(null, List.of(), skip, ignored, mark, width, null, "--");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3d~0c~00~20~",
        "3D 0C\t00~~~20",
        "fd~0c~00~e0",
        "ffff_fffd~0000_000c~0000_0000~ffff_ffe0",
        "fffffffffffffffd c 0 ffffffffffffffe0",
        "111101~001100~000000~100000",
        "0b111101 0B001100 0b0 0b100000",
        "-3~ 12~  0~-32",
        "\u22123~+12~0~\u201332",
        "0x3d 0X0C 0x0 0x20",
        "6'h3d 8'H0c 'b0 8'shE0",
        "-6'sd3 'sd12 6'd0 6'd32",
        "-3.0000000e+00 1.2000000e+01 0.0 -3.2E1",
        "-3,0;12,0~0,0;-32,0",
        "-3,12~0,-32",
        "\"-3\",\"12\",\"0\",\"-32\"",
        "'-3~'12~'0~'-32",
        "[-3 12; 0 -32];",
        "@0~3d 0c~@00000002 00~20",
        "// 0x00000000~3d // first~/* 11~12 */ 0c/*13*/00 # 14~% 15~-- 16~20",
        "VCD info: dumpfile a.vcd opened for output.~Frame 0~llr~3d~0c~00~20",
        "dec~-3~12~0~-32",
        "; radix = 2~memory_initialization_radix=16;~memory_initialization_vector=~3d,~0c,00~20;",
        "MEMORY_INITIALIZATION_RADIX = 10; memory_initialization_vector = 61 12 0 32;~; end",
        "-- a~DEPTH = 4;~WIDTH = 6;~DATA_RADIX = HEX;~CONTENT~BEGIN~0 : 3d c;~[2..2]:0;~3:20;~END;",
        "WIDTH=8;~ADDRESS_RADIX=UNS;~DATA_RADIX=UNS;~CONTENT BEGIN~0:253 12 0 224;~END;",
        "#define N 4~/* b[1] = {7} */~static const int8_t a[N] = {~-3, 12u,~0L, -32,~};~#endif",
        "const int a[2][2] = {{0x3d, 0x0c}, {0x00, 0x20}};"
      })
  void readsTheSameWordsHoweverTheyAreWritten(String text) {
    assertThat(stored(text, AUTO)).containsExactly(-3L, 12L, 0L, -32L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-0.75~12~0.001",
        "x~-7.5e-1~1.2D+01~.001",
        "Samples, run 3~a;b;c~\u22120,75;12;1,0E-3",
        "-0,75\t12\t0,001",
        "-0.75,12,0.001",
        "\"-0,75\",12,\"0,001\""
      })
  void readsTheSameRealValues(String text) {
    assertThat(reals(text, REAL)).containsExactly(-0.75, 12.0, 0.001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Run 7~time,Soft Out,note~1,-3,ok~3,12,\"a, b\"~4,,idle | soft out",
        "sep=;~t;llr~0,5;-3~1,5;12,0~;                          | LLR",
        "a,b~1,-3~2,12                                          | 2",
        "a,b~1,-3~2,12                                          | b",
        "out 10 -3~out 20 12                                    | 3",
        "t\tsoft out~1\t-3~2\t12                                | soft out",
        "int a[] = {1};~int b[] = {-3, 12};                     | b"
      })
  void readsOneColumn(String text, String column) {
    assertThat(stored(text, AUTO.withColumns(List.of(column)))).containsExactly(-3L, 12L);
  }

  @Test
  void readsSeveralColumnsInTheOrderAsked() {
    assertThat(stored("p,q,r~1,2,-3~4,5,6", AUTO.withColumns(List.of("r", "1"))))
        .containsExactly(-3L, 1L, 6L, 4L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "7~12~13            | d.txt:2: '12' may be hex or decimal | --radix hex",
        "face~3d~0c         | d.txt:1: 'face' may be a title      | --skip-lines 1",
        "dec~12~13          | d.txt:1: 'dec' may be a title       | --skip-lines 0",
        "3g~3d              | d.txt:1: '3g' is not a number       | --skip-lines 1",
        "3d oops~3d         | d.txt:1: 'oops' is not a number     | --skip-lines 1",
        "-3,ok~4,ok         | d.txt:1: 'ok' is not a number       | --column",
        "y,note~-3,ok       | d.txt:2: 'ok' is not a number       | values with --column",
        "3d~$finish at 5~0c | d.txt:2: '$finish' is not a number  | --ignore",
        "3,0~5,0            | d.txt:1: the comma in '3,0'         | --decimal-mark",
        "-1~\"1,000\",2     | d.txt:2: the comma in '1,000'       | --decimal-mark",
        "-1~0.75            | d.txt:2: '0.75' is no stored        | --radix real",
        "-1~1.00000000000000000001 | d.txt:2: '1.0                | no stored integer",
        "NaN~-1             | d.txt:1: 'NaN'                      | finite",
        "-1~#N/A~2          | d.txt:2: '#N/A'                     | finite",
        "-1~1.#INF          | d.txt:2: '1.#INF'                   | finite",
        "-1~64              | d.txt:2: '64' in decimal is out of range | --width",
        "-33                | d.txt:1: '-33' in decimal is out of range | 6 bits",
        "0c~7d              | d.txt:2: '7d' in hex is out of range | --width",
        "4'h1f              | d.txt:1: '4'h1f'                    | out of range",
        "1000000000000000a  | d.txt:1: '1000000000000000a'        | out of range",
        "fd~3d              | d.txt:2: line 2 has a negative word | --width",
        "3d~@2~0c           | d.txt:2: this address is 0x2        | next word is at 0x1",
        "3d~/* 0c~00        | d.txt:2: this comment               | never ends",
        "int a[] = {1, 2    | d.txt:1: the file ends              | cut short",
        "int a[] = {010};   | d.txt:1: C reads 010                | octal",
        "int a[] = {1};~int b[] = {2}; | d.txt:2: this is a second | --column",
        "CONTENT BEGIN~0:1;~0:2;~END;  | d.txt:3: this address    | in order",
        "CONTENT BEGIN~[0..fffffff]:1; | d.txt:2: a range         | at most",
        "radix=16;~coefdata=1;~2;      | d.txt:3: '2' follows     | semicolon"
      })
  void namesTheLineAndTheCure(String text, String start, String cure) {
    assertThatThrownBy(() -> stored(text, AUTO))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(start)
        .hasMessageContaining(cure);
  }

  @Test
  void eachFlagSettlesItsDoubt() {
    assertThat(stored("7~12", AUTO.withRadix(Radix.HEX))).containsExactly(7L, 18L);
    assertThat(stored("07~12", AUTO.withLikelyRadix(Radix.HEX))).containsExactly(7L, 18L);
    assertThat(stored("7~61", AUTO.withRadix(Radix.UNSIGNED))).containsExactly(7L, -3L);
    assertThat(stored("-0.75~3", REAL)).containsExactly(-3L, 12L);
    assertThat(stored("face~3d", with(1, null, null, null))).containsExactly(-3L);
    assertThat(stored(reader("face~3d", with(0, null, null, null), null)))
        .containsExactly(0xfaceL, 0x3dL);
    assertThat(stored("3d~$finish~0c", with(null, "$fin", null, null))).containsExactly(-3L, 12L);
    assertThat(stored("3,0~5,0", with(null, null, DecimalMark.COMMA, null)))
        .containsExactly(3L, 5L);
    assertThat(stored("3,0", with(null, null, DecimalMark.POINT, null))).containsExactly(3L, 0L);
    assertThat(stored("fd~3d", with(null, null, null, 8))).containsExactly(-3L, 61L);
    assertThat(stored("003d", with(null, null, null, 6))).containsExactly(-3L);
  }

  @Test
  void refusesRealValuesThatAreOpenToDoubt() {
    assertThatThrownBy(() -> reals("0,5~1,25", REAL)).hasMessageContaining("--decimal-mark");
    assertThatThrownBy(() -> reals("1~1e999", REAL)).hasMessage("d.txt:2: '1e999' is out of range");
    assertThatThrownBy(() -> stored("0.3", REAL)).hasMessageContaining("between two values");
  }

  @Test
  void refusesARowOfAnotherShapeAndAColumnThatIsNotThere() {
    NumberOptions second = AUTO.withColumns(List.of("2"));
    assertThatThrownBy(() -> stored("1,-2,3~4,5", second)).hasMessageStartingWith("d.txt:2: this");
    assertThatThrownBy(() -> stored("p,q~1,-2", AUTO.withColumns(List.of("r"))))
        .hasMessageEndingWith("there are: p, q");
  }

  @Test
  void neverGivesAWordASignThatItLacks() {
    assertThat(stored("003d~8'h3d", AUTO)).containsExactly(61L, 61L);
    assertThat(stored("-1~61", AUTO)).containsExactly(-1L, 61L);
  }

  @Test
  void anUnknownDigitIsNeverANumberOrATitle() {
    assertThat(stored("xx~3d~Z1~0x~6'bx1", AUTO)).containsExactly(null, -3L, null, null, null);
    assertThat(stored("x~-3", AUTO)).containsExactly(null, -3L);
    assertThat(stored(reader("0x1~3f1", AUTO, Format.signed(12, 0)))).containsExactly(null, 0x3f1L);
  }

  @Test
  void tellsWhatItPassedOver() {
    NumberReader reader = reader("Results~@10~3d", AUTO, LLR);
    stored(reader);

    assertThat(reader.notes())
        .containsExactly(
            "line 1 ('Results') was taken for a title", "the first word is at address 0x10");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void streamsEveryEncodingAndCountsItsLines(String charset, boolean marked) throws IOException {
    StringBuilder text = new StringBuilder(marked ? "\uFEFF" : "");
    int count = 40_000;
    for (int i = 0; i < count; i++) {
      text.append(i == 0 ? "" : "\r\n").append('\u2013').append(i).append(" // \u00B5s");
    }
    Path file = Files.writeString(folder.resolve("a dump"), text, Charset.forName(charset));

    try (NumberReader reader = NumberReader.open(file, AUTO, null)) {
      long[] values = new long[count];
      while (reader.next()) {
        values[(int) reader.line() - 1] = -reader.stored();
      }
      assertThat(values).isEqualTo(LongStream.range(0, count).toArray());
    }
  }

  @Test
  void takesLinesAndFieldsUpToTheirLimits() throws IOException {
    String longest = "-1" + " ".repeat(TextLines.MAX_LINE - 2);
    Path file = Files.writeString(folder.resolve("long"), longest + "\n" + longest + " \n");

    assertThatThrownBy(() -> stored(NumberReader.open(file, AUTO, LLR)))
        .hasMessageContaining("long:2: a line may have at most 8388608 characters");
    assertThat(stored("-" + "0".repeat(398) + "1", AUTO)).containsExactly(-1L);
    assertThatThrownBy(() -> stored("-" + "0".repeat(399) + "1", AUTO))
        .hasMessageContaining("at most 400 characters");
    assertThatThrownBy(() -> stored("text~".repeat(1001), AUTO))
        .hasMessageContaining("no value in 1000 lines");
  }

  @Property(seed = "1", tries = 300)
  void readsBackWhatJavaPrints(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 32) int width,
      @ForAll boolean signed,
      @ForAll Radix radix) {
    Format format = signed ? Format.signed(width, 3) : Format.unsigned(width, 3);
    List<Long> values = new Random(seed).longs(20, format.min(), format.max() + 1).boxed().toList();
    StringBuilder text = new StringBuilder();
    for (long value : values) {
      long bits = value & ((1L << width) - 1);
      text.append(
              switch (radix) {
                case HEX -> Long.toHexString(bits);
                case BINARY -> Long.toBinaryString(bits);
                case OCTAL -> Long.toOctalString(bits);
                case DECIMAL -> Long.toString(value);
                case UNSIGNED -> Long.toString(bits);
                case REAL -> Double.toString(value / 8.0);
              })
          .append('~');
    }

    assertThat(stored(reader(text.toString(), AUTO.withRadix(radix), format))).isEqualTo(values);
  }
}
