package turbofix.internal.testbench.mismatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.testbench.mismatch.Difference.Excerpt;
import turbofix.internal.testbench.mismatch.Difference.Mismatch;

/** Compares two streams word by word, in one pass and bounded memory, and diagnoses a mismatch. */
public final class StreamComparison {
  private static final int NEARBY = 3;

  private final Words expected;
  private final Words actual;
  private final Shape shape;
  private final Rules rules;
  private final Recording expectedWords;
  private final Recording actualWords;
  private boolean moreExpected;
  private String surplusPlace = "";
  private ErrorSizes sizes = ErrorSizes.NONE;
  private long mismatches;
  private long unknowns;
  private long earliest = -1;
  private long frameStart;
  private long frameEnd;
  private long chosen;
  private long chosenExpected;
  private long chosenActual;
  private String chosenPlace = "";
  private long expectedOrigin;
  private long actualOrigin;

  /**
   * What the user has declared about the dump.
   *
   * @param flipSign whether its values have the opposite sign
   * @param stepOffset whether each step's values may differ by a constant of that step
   * @param limit how many words to compare; those beyond are not read
   */
  public record Rules(boolean flipSign, boolean stepOffset, long limit) {
    public static final Rules EXACT = new Rules(false, false, Long.MAX_VALUE);
  }

  /** Takes the number of comparisons that run side by side. */
  public StreamComparison(Words expected, Words actual, Shape shape, Rules rules, int streams) {
    expectedWords = new Recording(streams);
    actualWords = new Recording(streams);
    this.expected = expected;
    this.actual = actual;
    this.shape = shape;
    this.rules = rules;
    moreExpected = nextExpected();
  }

  public static Difference of(Words expected, Words actual, Shape shape, Rules rules) {
    StreamComparison comparison = new StreamComparison(expected, actual, shape, rules, 1);
    comparison.feed();
    return comparison.finish();
  }

  /** Compares the words that the dump has for now. Returns whether it would take more. */
  public boolean feed() {
    while (nextActual()) {
      if (moreExpected) {
        compare(expected.value(), actualValue());
        moreExpected = nextExpected();
      } else {
        surplusPlace = surplusPlace.isEmpty() ? actual.place() : surplusPlace;
        actualWords.add(actualValue());
      }
    }
    return actualWords.count() < rules.limit();
  }

  /** Call once the dump has ended. */
  public Difference finish() {
    for (; moreExpected; moreExpected = nextExpected()) {
      expectedWords.add(expected.value());
    }
    Mismatch first = null;
    List<Cause> causes = new ArrayList<>();
    Cause hint = null;
    if (earliest >= 0) {
      long start = expectedWords.start();
      Evidence evidence =
          new Evidence(
              shape, start, expectedWords.held(), actualWords.held(), (int) (earliest - start));
      first = new Mismatch(chosen, chosenExpected, chosenActual, chosenPlace, excerpt(evidence));
      // With free offsets the words as they stand say nothing about the cause.
      if (!rules.stepOffset()) {
        new OrderFaults(evidence).find().ifPresent(causes::add);
        new ValueFaults(evidence, /* hinting= */ false).find().ifPresent(causes::add);
        hint = causes.isEmpty() ? new ValueFaults(evidence, true).find().orElse(null) : null;
      }
    }
    return new Difference(
        expectedWords.count(),
        actualWords.count(),
        mismatches,
        unknowns,
        sizes,
        first,
        surplusPlace,
        causes,
        hint);
  }

  private boolean nextExpected() {
    return expectedWords.count() < rules.limit() && expected.next();
  }

  private boolean nextActual() {
    return actualWords.count() < rules.limit() && actual.next();
  }

  private long actualValue() {
    // UNKNOWN is its own negative.
    return rules.flipSign() ? -actual.value() : actual.value();
  }

  private void compare(long wanted, long got) {
    long error = rules.stepOffset() ? errorWithinStep(wanted, got) : got - wanted;
    boolean unknown = got == Words.UNKNOWN || wanted == Words.UNKNOWN;
    if (error != 0 || unknown) {
      noteMismatch(wanted, got);
      // Against a step's first word that is X, an error has no size.
      sizes = unknown || actualOrigin == Words.UNKNOWN ? sizes : sizes.with((double) error);
    }
    expectedWords.add(wanted);
    actualWords.add(got);
  }

  private long errorWithinStep(long wanted, long got) {
    if (expectedWords.count() % shape.count() == 0) {
      expectedOrigin = wanted;
      actualOrigin = got;
    }
    Format format = shape.format();
    if (format == null || format.overflow() != Overflow.WRAP) {
      return (got - actualOrigin) - (wanted - expectedOrigin);
    }
    int actualWidth = actual.width() == 0 ? format.width() : actual.width();
    return wrapped(got - actualOrigin, actualWidth)
        - wrapped(wanted - expectedOrigin, format.width());
  }

  static long wrapped(long value, int width) {
    return value << (Long.SIZE - width) >> (Long.SIZE - width);
  }

  private void noteMismatch(long wanted, long got) {
    long word = expectedWords.count();
    mismatches++;
    unknowns += got == Words.UNKNOWN ? 1 : 0;
    if (earliest < 0) {
      earliest = word;
      frameStart = shape.start(shape.frameOf(word));
      frameEnd = shape.end(shape.frameOf(word));
      expectedWords.hold();
      actualWords.hold();
    } else if (word >= frameEnd || rank(word) >= rank(chosen)) {
      return;
    }
    chosen = word;
    chosenExpected = wanted;
    chosenActual = got;
    chosenPlace = actual.place();
  }

  private long rank(long word) {
    return shape.rank().applyAsLong(word - frameStart);
  }

  private Excerpt excerpt(Evidence evidence) {
    long from = Math.max(chosen - NEARBY, Math.max(frameStart, evidence.start()));
    long to = Math.min(chosen + NEARBY + 1, frameEnd);
    int end = (int) Math.min(to - evidence.start(), evidence.shared());
    int start = (int) Math.min(from - evidence.start(), end);
    return new Excerpt(
        from,
        Arrays.copyOfRange(evidence.expected(), start, end),
        Arrays.copyOfRange(evidence.actual(), start, end));
  }
}
