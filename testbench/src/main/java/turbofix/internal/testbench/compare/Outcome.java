package turbofix.internal.testbench.compare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.testbench.mismatch.Difference;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.StreamComparison.Rules;
import turbofix.internal.testbench.mismatch.Words;

/**
 * What the comparison of one signal gave.
 *
 * @param signal null where there is no manifest
 * @param reading where the dump is, and how it was read
 */
record Outcome(
    String name,
    @Nullable Signal signal,
    Shape shape,
    Rules rules,
    Difference difference,
    String reading,
    List<String> notes) {
  static Outcome of(Task task, Difference difference, Words expected, Words actual) {
    List<String> notes = new ArrayList<>(task.signal() == null ? expected.notes() : List.of());
    notes.addAll(actual.notes());
    Difference.Mismatch first = difference.first();
    if (task.shape().format() == null && first != null && hangsOnSign(first, expected, actual)) {
      throw new InputException(
          ("%s: one file has signed numbers and the other has bits, and nothing gives the words'"
                  + " width; give their format, such as --word-format 's(6,2)'")
              .formatted(first.place()));
    }
    String reading = actual.reading();
    return new Outcome(
        task.name(), task.signal(), task.shape(), task.rules(), difference, reading, notes);
  }

  /** Whether the two words could be one negative word, once with its sign and once as bits. */
  private static boolean hangsOnSign(Difference.Mismatch first, Words wanted, Words got) {
    long gap = Math.abs(first.expected() - first.actual());
    return first.actual() != Words.UNKNOWN
        && Math.min(first.expected(), first.actual()) < 0
        && Long.bitCount(gap) == 1
        && (first.expected() < 0 ? got : wanted).spellsBits();
  }

  /** The frame of the first word that is wrong, missing or extra. */
  long frame() {
    return shape.frameOf(difference.firstWord());
  }

  /** That word's index within its frame. */
  long index() {
    return difference.firstWord() - shape.start(frame());
  }

  /** Says what is wrong, in a few words. */
  String summary() {
    long expected = difference.expectedWords();
    long actual = difference.actualWords();
    if (expected == 0 || actual == 0) {
      return expected == 0
          ? "no words are expected"
          : "the dump has none of the " + expected + " words";
    }
    List<String> faults = new ArrayList<>();
    if (difference.mismatches() > 0) {
      String unknown =
          difference.unknowns() == 0 ? "" : ", %s with an X or Z".formatted(difference.unknowns());
      faults.add(
          "%s of %s words differ%s"
              .formatted(difference.mismatches(), Math.min(expected, actual), unknown));
    }
    if (actual != expected) {
      faults.add(
          "too %s words: %s for %s"
              .formatted(actual < expected ? "few" : "many", actual, expected));
    }
    if (difference.sizes().count() > 0) {
      boolean all = difference.unknowns() == 0 && actual == expected;
      faults.add(
          "no %s is more than %s off"
              .formatted(all ? "word" : "other word", difference.sizes().bound()));
    }
    return faults.isEmpty() ? expected + " words match" : String.join("; ", faults);
  }
}
