package turbofix.internal.testbench.mismatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.testbench.mismatch.Cause.Kind;
import turbofix.internal.testbench.mismatch.StreamComparison.Rules;

class DiagnosisTest {
  private static final Format LLR = Format.signed(6, 2);
  private static final int FRAME = 100;
  private static final Shape SHAPE = Shape.of(LLR, 2, FRAME);
  private static final double[] EXACT =
      new Random(1).doubles(3 * FRAME, -40, 40).map(it -> Math.rint(4 * it) / 4).toArray();
  private static final long[] WORDS = words(i -> saturated(Math.round(EXACT[i])));

  private static long saturated(long value) {
    return Math.max(-31, Math.min(31, value));
  }

  private static long[] words(IntToLongFunction word) {
    return IntStream.range(0, EXACT.length).mapToLong(word).toArray();
  }

  private static long[] mapped(LongUnaryOperator fault) {
    return Arrays.stream(WORDS).map(fault).toArray();
  }

  private static Difference compare(long[] expected, long[] actual, Shape shape, Rules rules) {
    return StreamComparison.of(Words.of(expected), Words.of(actual), shape, rules);
  }

  private static void assertCause(long[] actual, Kind kind, String text) {
    Difference difference = compare(WORDS, actual, SHAPE, Rules.EXACT);

    assertThat(difference.passed()).isFalse();
    assertThat(difference.causes()).extracting(Cause::kind).containsExactly(kind);
    assertThat(difference.causes().get(0).text()).contains(text);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 37})
  void shift(int by) {
    assertCause(
        words(i -> i < by ? Words.UNKNOWN : WORDS[i - by]), Kind.SHIFT, "late: it has " + by);
    assertCause(Arrays.copyOfRange(WORDS, by, WORDS.length), Kind.SHIFT, "early: it lacks " + by);
  }

  @Test
  void aWordThatIsDroppedLateInAFrame() {
    long[] actual =
        IntStream.range(0, WORDS.length).filter(i -> i != 198).mapToLong(i -> WORDS[i]).toArray();

    assertCause(actual, Kind.SHIFT, "by 1 word. From word 198");
  }

  @Test
  void aShiftWithinEachFrame() {
    assertCause(words(i -> i % FRAME == 0 ? 0 : WORDS[i - 1]), Kind.SHIFT, "by 1 word");
  }

  @Test
  void stepsThatAreTakenAgainInAStall() {
    long[] actual =
        IntStream.range(0, WORDS.length / 2)
            .flatMap(step -> step % 5 == 3 ? IntStream.of(step, step) : IntStream.of(step))
            .flatMap(step -> IntStream.of(2 * step, 2 * step + 1))
            .mapToLong(i -> WORDS[i])
            .toArray();

    assertCause(actual, Kind.REPEATS, "ready");
  }

  @Test
  void sign() {
    assertCause(mapped(it -> -it), Kind.FLIPPED_SIGN, "--flip-sign");
    assertCause(mapped(it -> ~it), Kind.INVERTED, "complement");
    assertCause(mapped(it -> it & 63), Kind.SIGN_EXTENSION, "of 6 bits");
  }

  @Test
  void reversedOrder() {
    assertCause(words(i -> WORDS[i ^ 1]), Kind.REVERSED, "Each step's 2 values");
    assertCause(
        words(i -> WORDS[i / 100 * 100 + 99 - i % 100]), Kind.REVERSED, "frame comes last word");
    assertCause(
        words(i -> WORDS[(i / 100 * 100 + 99 - i % 100) ^ 1]),
        Kind.REVERSED,
        "frame comes last step");
    // Six windows of 8 steps, and one of 2.
    IntToLongFunction windows =
        i -> {
          int start = i - i % FRAME % 16;
          int length = i % FRAME < 96 ? 16 : 4;
          return WORDS[(start + length - 1 - (i - start)) ^ 1];
        };
    assertCause(words(windows), Kind.REVERSED, "window of 16 words comes last step");
  }

  @Test
  void overflow() {
    assertCause(words(i -> Math.round(EXACT[i]) << 58 >> 58), Kind.WRAP, "(-31 or 31)");
    assertCause(
        words(i -> Math.max(-32, Math.min(31, Math.round(EXACT[i])))),
        Kind.ASYMMETRIC_LIMIT,
        "at -32");
  }

  @Test
  void rounding() {
    assertCause(words(i -> saturated((long) Math.floor(EXACT[i]))), Kind.ROUNDING, "below");
    assertCause(words(i -> saturated((long) Math.ceil(EXACT[i]))), Kind.ROUNDING, "above");
    assertCause(mapped(it -> it % 3 == 0 ? it - Long.signum(it) : it), Kind.ROUNDING, "nearer");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 9, ROUNDING",
    "31, -30, WRAP",
    "-31, -32, ASYMMETRIC_LIMIT",
    "-3, 29, SIGN_EXTENSION",
    "-3, 5,",
    "10, 14,",
    "31, 20,"
  })
  void oneWrongWordGetsAHintAtMost(long wanted, long got, Kind hint) {
    long[] expected = words(i -> i == 50 ? wanted : WORDS[i]);
    long[] actual = words(i -> i == 50 ? got : WORDS[i]);

    Difference difference = compare(expected, actual, SHAPE, Rules.EXACT);

    assertThat(difference.passed()).isFalse();
    assertThat(difference.causes()).isEmpty();
    assertThat(difference.hint() == null ? null : difference.hint().kind()).isEqualTo(hint);
  }

  @Test
  void aWrongBitIsNoRoundingError() {
    Shape bits = Shape.of(Format.unsigned(1, 0), 1, 0);

    assertThat(compare(new long[] {0, 1}, new long[] {0, 0}, bits, Rules.EXACT).hint()).isNull();
  }

  @Test
  void theFirstValueBeyondALimitIsAWrapThoughItIsAlsoTheComplement() {
    assertCause(words(i -> WORDS[i] == 31 ? -32 : WORDS[i]), Kind.WRAP, "wrap for saturate");
  }

  @Test
  void invertedDecisions() {
    long[] bits = mapped(it -> it & 1);
    Shape shape = Shape.of(Format.unsigned(1, 0), 1, FRAME);

    assertThat(compare(bits, mapped(it -> ~it & 1), shape, Rules.EXACT).causes())
        .extracting(Cause::kind)
        .containsExactly(Kind.INVERTED);
  }

  @Test
  void offsetsPassOnlyWhenDeclaredAndHideNoOtherFault() {
    Shape metrics = Shape.of(LLR.with(Overflow.WRAP), 4, FRAME);
    Rules declared = new Rules(false, true, Long.MAX_VALUE);
    long[] actual = words(i -> (WORDS[i] + i / 4 * 7) << 58 >> 58);

    Difference strict = compare(WORDS, actual, metrics, Rules.EXACT);
    assertThat(strict.passed()).isFalse();
    assertThat(strict.causes()).extracting(Cause::kind).containsExactly(Kind.STEP_OFFSET);
    assertThat(compare(WORDS, actual, metrics, declared).passed()).isTrue();
    actual[41]++;
    assertThat(compare(WORDS, actual, metrics, declared).firstWord()).isEqualTo(41);
    Arrays.fill(actual, 40, 44, Words.UNKNOWN);
    assertThat(compare(WORDS, actual, metrics, declared).mismatches()).isEqualTo(4);
  }

  @Test
  void onlyTheSameWordsPass() {
    long[] none = {};
    long[] unknown = {Words.UNKNOWN};

    assertThat(compare(WORDS, WORDS, SHAPE, Rules.EXACT).passed()).isTrue();
    assertThat(compare(none, none, SHAPE, Rules.EXACT).passed()).isFalse();
    assertThat(compare(WORDS, none, SHAPE, Rules.EXACT).passed()).isFalse();
    assertThat(compare(WORDS, Arrays.copyOf(WORDS, 299), SHAPE, Rules.EXACT).passed()).isFalse();
    assertThat(compare(WORDS, Arrays.copyOf(WORDS, 301), SHAPE, Rules.EXACT).passed()).isFalse();
    assertThat(compare(unknown, unknown, SHAPE, Rules.EXACT).passed()).isFalse();
  }

  @Test
  void aBackwardSignalFirstGoesWrongAtItsLastWrongStepOfTheFirstWrongFrame() {
    Shape backward = new Shape(LLR, 2, new long[] {100, 200, 300}, 0, index -> -(index / 2));
    long[] actual = words(i -> (i >= 110 && i < 140) || i == 250 ? 99 : WORDS[i]);

    assertThat(compare(WORDS, actual, backward, Rules.EXACT).firstWord()).isEqualTo(138);
  }

  @Test
  void diagnosesFarIntoALongStream() {
    long[] expected = new Random(2).longs(200_000, -31, 32).toArray();
    long[] actual = expected.clone();
    Arrays.setAll(actual, i -> i < 150_000 ? expected[i] : expected[i ^ 1]);

    assertThat(compare(expected, actual, SHAPE, Rules.EXACT).causes())
        .extracting(Cause::kind)
        .containsExactly(Kind.REVERSED);
  }

  @Property(seed = "1", tries = 1500)
  void countsRandomDamageAndOffersNoCauseForIt(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 10) int width,
      @ForAll @IntRange(min = 0, max = 8) int severity,
      @ForAll boolean flipsBits) {
    Random random = new Random(seed);
    Format format = width == 1 ? Format.unsigned(1, 0) : Format.signed(width, 0);
    double spread = format.max() * (0.2 + random.nextDouble());
    long[] expected =
        LongStream.generate(() -> format.quantize(spread * random.nextGaussian()))
            .limit(300)
            .toArray();
    long[] actual = expected.clone();
    for (int hits = 1 + random.nextInt(1 << severity); hits > 0; hits--) {
      int at = random.nextInt(actual.length);
      long bits = flipsBits ? expected[at] ^ 1L << random.nextInt(width) : random.nextLong();
      actual[at] = format.with(Overflow.WRAP).fit(bits);
    }
    int[] wrong = IntStream.range(0, 300).filter(i -> expected[i] != actual[i]).toArray();

    Difference difference = compare(expected, actual, Shape.of(format, 2, FRAME), Rules.EXACT);

    assertThat(difference.passed()).isEqualTo(wrong.length == 0);
    assertThat(difference.mismatches()).isEqualTo(wrong.length);
    assertThat(difference.firstWord()).isEqualTo(wrong.length == 0 ? 300 : wrong[0]);
    assertThat(difference.causes()).isEmpty();
  }
}
