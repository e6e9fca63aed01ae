package turbofix.internal.testbench.mismatch;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.mismatch.Cause.Kind;

/** Faults that move words: each must hold from the first mismatch to the end of its frame. */
final class OrderFaults {
  static final int MAX_SHIFT = 4096;
  static final int MAX_GROUP = 16_384;

  /** Words that a guess is tried on, which bounds the search. */
  private static final int SPAN = 1024;

  /** Without a manifest, steps of up to this many values are tried. */
  private static final int GUESSED_STEP = 4;

  private final Evidence evidence;
  private final long[] expected;
  private final long[] actual;
  private final int first;
  private final long frameStart;
  private final long frameEnd;
  private final double luck;

  OrderFaults(Evidence evidence) {
    this.evidence = evidence;
    expected = evidence.expected();
    actual = evidence.actual();
    first = evidence.first();
    frameStart = evidence.frameStart();
    frameEnd = evidence.frameEnd();
    long values =
        IntStream.range(first, expected.length)
            .limit(SPAN)
            .mapToLong(i -> expected[i])
            .distinct()
            .count();
    Format format = evidence.shape().format();
    // A damaged word of one bit is sure to equal any word that differs from the right one.
    luck =
        format != null && format.width() == 1 ? 0.7 : Math.max(1.0 / 16, 1.0 / Math.max(2, values));
  }

  Optional<Cause> find() {
    return repeats().or(this::shift).or(this::reversal);
  }

  /** A single repeated step is a shift, so this needs them in two places. */
  private Optional<Cause> repeats() {
    int count = evidence.shape().count();
    int from = first - (int) ((evidence.start() + first) % count);
    int source = from;
    int places = 0;
    int explained = 0;
    boolean repeating = false;
    for (int i = from; i >= count && i - from < SPAN && i + count <= actual.length; i += count) {
      boolean isNext = source + count <= expected.length && sameStep(i, expected, source, count);
      if (!isNext && !sameStep(i, actual, i - count, count)) {
        return Optional.empty();
      }
      places += isNext || repeating ? 0 : 1;
      explained +=
          isNext && i + count <= expected.length && !sameStep(i, expected, i, count) ? 1 : 0;
      source += isNext ? count : 0;
      repeating = !isNext;
    }
    if (places < 2 || !Evidence.convinces(luck, explained, 1)) {
      return Optional.empty();
    }
    return Optional.of(
        new Cause(
            Kind.REPEATS,
            "repeated words. Without its repeats the dump is right here, as when a word is taken"
                + " in each cycle of a stall. Sample only while valid and ready are both high."));
  }

  private boolean sameStep(int at, long[] other, int otherAt, int count) {
    return Arrays.equals(actual, at, at + count, other, otherAt, otherAt + count);
  }

  private Optional<Cause> shift() {
    for (int size = 1; size <= MAX_SHIFT; size++) {
      for (int shift : new int[] {size, -size}) {
        if (isShifted(shift)) {
          String words = size == 1 ? "1 word" : size + " words";
          String way =
              shift > 0
                  ? "late: it has %s too many here, as when it is sampled before valid or a word is repeated"
                  : "early: it lacks %s here, as when it is sampled too late or a word is dropped";
          return Optional.of(
              new Cause(
                  Kind.SHIFT,
                  "a shift by %s. From word %s the dump is %s."
                      .formatted(words, evidence.start() + first, way.formatted(words))));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isShifted(int shift) {
    // A fault late in a frame needs the next frame's words as evidence.
    int from = first + Math.max(shift, 0);
    long toFrameEnd = frameEnd + Math.min(shift, 0);
    long toEnd = (long) expected.length + shift;
    return fits(from, Math.min(toFrameEnd, toEnd), i -> i - shift, 2L * Math.abs(shift))
        || fits(from, toEnd, i -> i - shift, 2L * Math.abs(shift));
  }

  /** Whether each actual word in a stretch is the expected one at {@code source}. */
  private boolean fits(int from, long to, LongUnaryOperator source, long tries) {
    long end = Math.min(Math.min(to, actual.length), (long) from + SPAN);
    int explained = 0;
    for (int i = from; i < end; i++) {
      long at = source.applyAsLong(i);
      if (at < 0 || at >= expected.length || actual[i] != expected[(int) at]) {
        return false;
      }
      explained += i < expected.length && actual[i] != expected[i] ? 1 : 0;
    }
    return Evidence.convinces(luck, explained, tries);
  }

  private Optional<Cause> reversal() {
    int count = evidence.shape().count();
    if (count > 1 && isReversed(count, 1, 1)) {
      return reversed("Each step's " + count + " values come last first.");
    }
    long length = frameEnd - frameStart;
    String whole = evidence.shape().hasFrames() ? "The frame" : "The dump";
    int[] units =
        count > 1 || evidence.shape().hasFrames()
            ? new int[] {count, 1}
            : IntStream.rangeClosed(1, GUESSED_STEP).toArray();
    for (int unit : units) {
      if (length % unit == 0 && isReversed(length, unit, 1)) {
        return reversed("%s comes last %s first.".formatted(whole, unit(unit)));
      }
    }
    for (int unit : units) {
      for (long steps = 2; steps <= MAX_GROUP && steps * unit < length; steps++) {
        if (isReversed(steps * unit, unit, steps)) {
          return reversed(
              "Each window of %s words comes last %s first, as a backward recursion gives it."
                  .formatted(steps * unit, unit(unit)));
        }
      }
    }
    return Optional.empty();
  }

  private static String unit(int words) {
    return words == 1 ? "word" : "step (of " + words + " values)";
  }

  private static Optional<Cause> reversed(String how) {
    return Optional.of(new Cause(Kind.REVERSED, "reversed order. " + how));
  }

  /** Whether the frame's groups of this many words are reversed, each unit keeping its order. */
  private boolean isReversed(long group, int unit, long tries) {
    LongUnaryOperator mirror =
        i -> {
          long start = i - (i - frameStart) % group;
          long end = Math.min(start + group, frameEnd);
          long inUnit = (i - start) % unit;
          return end - unit - (i - start - inUnit) + inUnit;
        };
    return fits(first, frameEnd, mirror, tries);
  }
}
