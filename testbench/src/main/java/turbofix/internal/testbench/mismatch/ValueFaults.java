package turbofix.internal.testbench.mismatch;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.testbench.mismatch.Cause.Kind;

/** Faults that change words where they stand. Each must explain every mismatch in the evidence. */
final class ValueFaults {
  /** How often a damaged word fits a rule by luck: one flipped bit of six, in one direction. */
  private static final double LUCK = 1.0 / 12;

  /** A narrower word without its sign is just a small number. */
  private static final int FEWEST_HINTED_BITS = 4;

  private final Evidence evidence;
  private final boolean hinting;
  private final long[] expected;
  private final long[] actual;
  private final int[] wrong;
  private final long largest;
  private final long smallest;

  private interface Rule {
    boolean gives(long expected, long actual);
  }

  /** With {@code hinting}, a fault needs to fit the wrong words, but not to rule out chance. */
  ValueFaults(Evidence evidence, boolean hinting) {
    this.evidence = evidence;
    this.hinting = hinting;
    expected = evidence.expected();
    actual = evidence.actual();
    wrong = evidence.mismatches().toArray();
    Format format = evidence.shape().format();
    largest = format == null ? Arrays.stream(expected).max().orElse(0) : format.max();
    smallest = format == null ? Arrays.stream(expected).min().orElse(0) : format.min();
  }

  /** Where two causes fit the same words, the earlier one here is the narrower. */
  Optional<Cause> find() {
    if (hinting) {
      return asymmetricLimit().or(this::rounding).or(this::signExtension).or(this::wrap);
    }
    return asymmetricLimit()
        .or(this::flippedSign)
        .or(this::inverted)
        .or(this::signExtension)
        .or(this::rounding)
        .or(this::wrap)
        .or(this::stepOffset);
  }

  private boolean all(Rule rule) {
    return Arrays.stream(wrong)
        .allMatch(i -> actual[i] != Words.UNKNOWN && rule.gives(expected[i], actual[i]));
  }

  private boolean explains(Rule rule) {
    // In a word of two or three bits, most damage fits some rule.
    double luck = Math.max(LUCK, 1.0 / Math.max(1, (double) largest - (double) smallest));
    return all(rule) && suffices(luck);
  }

  private boolean suffices(double luck) {
    return hinting
        ? (double) largest - (double) smallest > 1 / LUCK
        : Evidence.convinces(luck, wrong.length, 1);
  }

  private static Optional<Cause> cause(boolean holds, Kind kind, String text) {
    return holds ? Optional.of(new Cause(kind, text)) : Optional.empty();
  }

  /** Whether a long run of words, and every one that could be, is wrong. */
  private boolean noneIsRight() {
    return Evidence.convinces(0.5, wrong.length, 1)
        && IntStream.range(0, evidence.shared())
            .allMatch(i -> expected[i] != actual[i] || expected[i] == 0);
  }

  private Optional<Cause> flippedSign() {
    // The most negative code has no opposite, so it saturates or stays.
    Rule rule = (e, a) -> a == -e || (e == -largest - 1 && a == largest);
    boolean hasMagnitudes = Arrays.stream(wrong).anyMatch(i -> Math.abs(expected[i]) != largest);
    return cause(
        (hasMagnitudes && explains(rule)) || (all(rule) && noneIsRight()),
        Kind.FLIPPED_SIGN,
        "a flipped sign. Each wrong word is the negative of the expected one. If your LLRs"
            + " are meant to have the opposite sign, declare it with --flip-sign.");
  }

  private Optional<Cause> inverted() {
    long ones = smallest < 0 ? -1 : largest;
    Rule rule = (e, a) -> a == (e ^ ones);
    boolean everyWord = wrong.length == evidence.shared() && noneIsRight();
    // The first value beyond a limit wraps to that limit's complement.
    boolean hasInnerWords = Arrays.stream(wrong).anyMatch(i -> !isLimit(expected[i]));
    return cause(
        (hasInnerWords && explains(rule)) || (all(rule) && everyWord),
        Kind.INVERTED,
        "inverted bits. Each wrong word is the complement of the expected one, as when a negation"
            + " lacks its + 1, or a decision has the opposite sense.");
  }

  private Optional<Cause> signExtension() {
    long sample = actual[wrong[0]];
    int bits = Long.SIZE - Long.numberOfLeadingZeros(sample);
    boolean known = evidence.shape().format() != null;
    // Without a format, the expected words may be bits too, with ones up to their own width.
    Rule rule =
        (e, a) ->
            a == (e & ((1L << bits) - 1))
                && a >> (bits - 1) == 1
                && (e >> bits == -1 || (!known && Long.bitCount((e >> bits) + 1) == 1));
    boolean beyondFormat = known && sample > largest;
    return cause(
        sample > 0
            && (!hinting || bits >= FEWEST_HINTED_BITS)
            && (explains(rule) || (beyondFormat && all(rule))),
        Kind.SIGN_EXTENSION,
        ("a missing sign extension. Each wrong word is a negative one of %s bits, with zeros above"
                + " them. If that is only how the dump is printed, give --radix unsigned for"
                + " decimal, --width %s for hex or binary, or a slice in a VCD.")
            .formatted(bits, bits));
  }

  private Optional<Cause> rounding() {
    String way = "";
    if (explains((e, a) -> a == e - 1)) {
      way = "below the expected one, as when a value is truncated or a tie goes down";
    } else if (explains((e, a) -> a == e + 1)) {
      way = "above the expected one, as when a value is rounded up or a tie goes up";
    } else if (explains((e, a) -> a == e - Long.signum(e))) {
      way = "nearer to zero, as when a magnitude is truncated";
    } else if (explains((e, a) -> Math.abs(a) == Math.abs(e) + 1 && Math.abs(a - e) == 1)) {
      way = "further from zero, as when a magnitude is rounded up";
    }
    return cause(
        !way.isEmpty(), Kind.ROUNDING, "a rounding bias. Each wrong word is one LSB " + way + ".");
  }

  private Optional<Cause> asymmetricLimit() {
    return cause(
        smallest == -largest && explains((e, a) -> e == smallest && a == e - 1),
        Kind.ASYMMETRIC_LIMIT,
        "saturation at %s. The model saturates symmetrically, at %s."
            .formatted(smallest - 1, smallest));
  }

  private Optional<Cause> wrap() {
    Format format = evidence.shape().format();
    if (format != null && format.overflow() == Overflow.WRAP) {
      return Optional.empty();
    }
    double middle = ((double) largest + (double) smallest) / 2;
    long crossed =
        Arrays.stream(wrong).filter(i -> (expected[i] > middle) != (actual[i] > middle)).count();
    double atLimit =
        (double) Arrays.stream(expected).filter(this::isLimit).count() / expected.length;
    // A value that is only just too large wraps to the far end of the range.
    boolean allFar = all((e, a) -> Math.abs((double) a - (double) e) > 1.5 * (largest - middle));
    double luck = allFar && largest - smallest > 1 / LUCK ? atLimit / 4 : atLimit;
    return cause(
        all((e, a) -> isLimit(e) && a >= smallest - 1 && a <= largest + 1)
            && 2 * crossed > wrong.length
            && suffices(luck),
        Kind.WRAP,
        "wrap for saturate. Words are wrong only where the model is at its limit (%s or %s), and most lie at the other end of the range."
            .formatted(smallest, largest));
  }

  private boolean isLimit(long value) {
    return value >= largest || value <= smallest;
  }

  private Optional<Cause> stepOffset() {
    int count = evidence.shape().count();
    Format format = evidence.shape().format();
    int width = format == null ? Long.SIZE : format.width();
    int from = evidence.first() - (int) ((evidence.start() + evidence.first()) % count);
    boolean holds = count > 1 && from >= 0 && all((e, a) -> true);
    for (int i = from; holds && i < evidence.shared(); i++) {
      int origin = i - (i - from) % count;
      long change = (actual[i] - expected[i]) - (actual[origin] - expected[origin]);
      holds = StreamComparison.wrapped(change, width) == 0;
    }
    double luck = Math.max(LUCK, Math.scalb(2.0, -width));
    return cause(
        holds && Evidence.convinces(luck, wrong.length - (wrong.length + count - 1L) / count, 1),
        Kind.STEP_OFFSET,
        "an offset in each step. A step's values all differ by one constant, as state metrics do"
            + " that start or are normalised differently. For state metrics that is harmless, and"
            + " --metric-offsets allows it.");
  }
}
