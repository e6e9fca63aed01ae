package turbofix.internal.fixedpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.fixedpoint.ExactArithmetic.store;
import static turbofix.internal.fixedpoint.ExactArithmetic.value;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FormatTest {
  @Test
  void storesEveryValueAsSystemcDoes() throws IOException {
    List<String> rows;
    try (InputStream in = getClass().getResourceAsStream("/reference/fixed-point-casts.csv")) {
      rows = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList();
    }
    assertThat(rows).hasSize(3185);
    for (String row : rows) {
      String[] cells = row.split(",", -1);
      Format format =
          new Format(
              cells[1].equals("1"),
              Integer.parseInt(cells[2]),
              Integer.parseInt(cells[3]),
              Keywords.find(Rounding.class, cells[4]).orElseThrow(),
              Keywords.find(Overflow.class, cells[5]).orElseThrow());
      double real = Double.parseDouble(cells[0]);
      long expected = Long.parseLong(cells[6]);
      // Every double is its 53-bit significand at some fraction length.
      int fraction = 52 - Math.getExponent(real);
      assertThat(format.quantize(real)).as(row).isEqualTo(expected);
      assertThat(format.cast((long) Math.scalb(real, fraction), fraction))
          .as(row)
          .isEqualTo(expected);
    }
  }

  @Test
  void everyOperationOnSmallFormatsIsExact() {
    List<Format> operands =
        List.of(
            Format.signed(3, 2).with(Overflow.WRAP), Format.unsigned(2, -1), Format.unsigned(2, 4));
    for (Format result : smallFormats()) {
      for (Format left : operands) {
        for (long a = left.min(); a <= left.max(); a++) {
          for (int places = -4; places <= 3; places++) {
            checkOperations(result, a, left, places);
          }
        }
      }
    }
  }

  @Property(seed = "1", tries = 3000)
  void everyOperationUpTo32BitsIsExact(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int span : new int[] {4, 20, 32, Format.MAX_FRACTION}) {
      Format left = anyFormat(random, span);
      Format result = anyFormat(random, span);
      checkOperations(result, anyRaw(random, left), left, random.nextInt(-5 * span, 5 * span));
    }
  }

  @Property(seed = "2", tries = 5000)
  void castsAnyLongExactly(
      @ForAll long raw, @ForAll @IntRange(min = -70, max = 70) int dropped, @ForAll long seed) {
    Format format = anyFormat(new SplittableRandom(seed), Format.MAX_FRACTION);
    int fraction = format.fraction() + dropped;
    assertThat(format.cast(raw, fraction)).isEqualTo(store(value(raw, fraction), format));
  }

  @Property(seed = "3", tries = 2000)
  void quantizesTiesTheirNeighboursAndExtremesExactly(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Format format = anyFormat(random, Format.MAX_FRACTION);
    double tie = Math.scalb(anyRaw(random, format) - 0.5, -format.fraction());
    double any = Math.scalb(random.nextDouble(), random.nextInt(-10, 100) - format.fraction());
    for (double size :
        new double[] {
          tie,
          Math.nextUp(tie),
          Math.nextDown(tie),
          any,
          0,
          1e-40,
          Double.MIN_VALUE,
          Double.MAX_VALUE
        }) {
      for (double real : new double[] {size, -size}) {
        assertThat(format.quantize(real))
            .as("%s in %s", real, format)
            .isEqualTo(store(new BigDecimal(real), format));
      }
    }
  }

  @Test
  void infinitySaturatesAndNanIsRefused() {
    Format format = Format.signed(6, 2);
    assertThat(format.quantize(Double.POSITIVE_INFINITY)).isEqualTo(31);
    assertThat(format.quantize(Double.NEGATIVE_INFINITY)).isEqualTo(-31);
    assertThatThrownBy(() -> format.quantize(Double.NaN))
        .hasMessageContaining("NaN cannot be stored in s(6,2)");
    assertThatThrownBy(() -> format.with(Overflow.WRAP).quantize(Double.POSITIVE_INFINITY))
        .hasMessageContaining("Infinity");
  }

  @Test
  void refusesFormatsThatDoNotExist() {
    assertThatThrownBy(() -> Format.signed(0, 0)).hasMessageContaining("1 to 32 bits");
    assertThatThrownBy(() -> Format.signed(33, 0)).hasMessageContaining("1 to 32 bits");
    assertThatThrownBy(() -> Format.signed(8, 65)).hasMessageContaining("fraction");
    assertThatThrownBy(() -> Format.unsigned(8, 0).with(Overflow.SATURATE_SYMMETRIC))
        .hasMessageContaining("needs a signed format");
  }

  @Test
  void describesItself() {
    assertThat(Format.signed(6, 2)).hasToString("s(6,2) half-away saturate-symmetric");
    assertThat(Format.unsigned(4, -1).toReal(15)).isEqualTo(30);
    assertThat(LongStream.of(1, 127, 128).mapToInt(Format::signedWidthFor))
        .containsExactly(2, 8, 9);
  }

  private static void checkOperations(Format result, long a, Format left, int places) {
    BigDecimal x = value(a, left.fraction());
    long[] actual = {
      result.cast(a, left.fraction()), Tap.off(result).cast(a, left.fraction() - places)
    };
    long[] expected =
        Stream.of(x, value(a, left.fraction() - places))
            .mapToLong(exact -> store(exact, result))
            .toArray();
    assertThat(actual)
        .as(() -> "cast, and shift by %s, of %s in %s into %s".formatted(places, a, left, result))
        .isEqualTo(expected);
  }

  private static List<Format> smallFormats() {
    List<Format> formats = new ArrayList<>();
    for (Rounding rounding : Rounding.values()) {
      for (int[] size : new int[][] {{1, 0}, {2, -2}, {3, 1}, {4, 3}, {3, 5}}) {
        for (Overflow overflow : Overflow.values()) {
          formats.add(new Format(true, size[0], size[1], rounding, overflow));
          if (overflow != Overflow.SATURATE_SYMMETRIC) {
            formats.add(new Format(false, size[0], size[1], rounding, overflow));
          }
        }
      }
    }
    return formats;
  }

  private static Format anyFormat(SplittableRandom random, int span) {
    Overflow overflow = Overflow.values()[random.nextInt(Overflow.values().length)];
    return new Format(
        overflow == Overflow.SATURATE_SYMMETRIC || random.nextBoolean(),
        random.nextInt(random.nextBoolean() ? 1 : 31, 33),
        random.nextInt(-span, span + 1),
        Rounding.values()[random.nextInt(Rounding.values().length)],
        overflow);
  }

  private static long anyRaw(SplittableRandom random, Format format) {
    long any = random.nextLong(format.min(), format.max() + 1);
    long[] choices = {
      format.min(), format.max(), 0, any, any, any & -1L << random.nextInt(format.width())
    };
    return format.fit(choices[random.nextInt(choices.length)]);
  }
}
