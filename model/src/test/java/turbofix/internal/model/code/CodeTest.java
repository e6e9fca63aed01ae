package turbofix.internal.model.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.model.Refusals.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.ShiftRegister;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Wiring;

class CodeTest {
  @ParameterizedTest
  @CsvSource({
    "13,1 + D^2 + D^3",
    "15,1 + D + D^3",
    "23,1 + D^3 + D^4",
    "171,1 + D + D^2 + D^3 + D^6"
  })
  void octalHasTheConstantTermOnTop(String octal, String inD) {
    Polynomial polynomial = Polynomial.ofOctal(octal);
    assertThat(polynomial).hasToString(inD);
    assertThat(polynomial.toOctal(polynomial.degree())).isEqualTo(octal);
  }

  @Test
  void refusesCodesThatCannotWork() {
    assertThatThrownBy(() -> Polynomial.ofOctal("19"))
        .hasMessageContaining("not an octal polynomial");
    assertRefused(
        "code.forward", "memory 0", () -> TestDesigns.recursive("1", "1", Ending.TRUNCATED));
    assertRefused(
        "code.feedback", "memory 9", () -> TestDesigns.recursive("1001", "7", Ending.TRUNCATED));
    assertRefused(
        "code.feedback",
        "needs the term 1",
        () ->
            new ConvolutionalCode(
                new Polynomial(2), List.of(Polynomial.ONE), true, Ending.TRUNCATED));
  }

  @Property(seed = "1", tries = 200)
  void everyLaneEncodesAsAShiftRegisterDoes(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    ConvolutionalCode code = random.code(ConvolutionalCode.MAX_MEMORY);
    int size = random.between(1, 50);
    Wiring wiring = new Wiring();
    Encoder encoder = wiring.encode(code, wiring.newBits(size, BitRole.DATA));
    long[] words =
        new SplittableRandom(seed).longs(code.steps(size) * (1L + code.outputs())).toArray();
    long[] data = Arrays.copyOf(words, size);
    encoder.encode(words);
    for (int lane : new int[] {0, random.between(1, 62), 63}) {
      int[][] expected =
          ShiftRegister.encode(
              code, Arrays.stream(data).mapToInt(word -> (int) (word >>> lane & 1)).toArray());
      assertThat(
              Arrays.stream(encoder.outputs())
                  .map(bit -> (int) (words[bit] >>> lane & 1))
                  .toArray())
          .isEqualTo(ShiftRegister.codeBits(expected));
    }
  }

  /** The check values of CRC-24/LTE-A and CRC-24/LTE-B, over the text "123456789". */
  @ParameterizedTest
  @CsvSource({"CRC24A,0xCDE703", "CRC24B,0x23EF52"})
  void crcGivesTheKnownCheckValueAndCatchesEachFlip(Crc crc, long check) {
    byte[] text = "123456789".getBytes(StandardCharsets.US_ASCII);
    int offset = 5;
    long[] words = new long[offset + 96];
    for (int i = 0; i < 72; i++) {
      words[offset + i] = -(text[i / 8] >> (7 - i % 8) & 1);
    }
    crc.append(words, offset, 96);
    assertThat(
            Arrays.stream(words).skip(offset + 72).reduce(0, (sum, word) -> 2 * sum + (word & 1)))
        .isEqualTo(check);
    for (int i = 0; i < 96; i++) {
      words[offset + i] ^= 1L << i;
      assertThat(crc.failures(words, offset, 96)).isEqualTo(1L << i);
      words[offset + i] ^= 1L << i;
    }
  }

  @Test
  void puncturingRepeatsItsPatternAndKeepsTheTail() {
    Puncturing alternate = new Puncturing(List.of(List.of(1, 1), List.of(1, 0), List.of(0, 1)));
    assertThat(alternate.apply("p", IntStream.range(0, 13).toArray(), 3, 3))
        .containsExactly(0, 1, 3, 5, 6, 7, 9, 10, 11, 12);
    assertRefused("p", "2 output streams", () -> alternate.apply("p", new int[8], 2, 4));
    assertRefused(
        "p", "too few", () -> new Puncturing(List.of(List.of(1, 0))).apply("p", new int[8], 1, 8));
    assertRefused(
        "puncture.pattern", "one length", () -> new Puncturing(List.of(List.of(1), List.of(1, 0))));
    assertRefused("puncture.pattern", "only 0 and 1", () -> new Puncturing(List.of(List.of(2))));
  }
}
