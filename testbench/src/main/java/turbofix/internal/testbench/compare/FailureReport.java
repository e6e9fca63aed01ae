package turbofix.internal.testbench.compare;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.mismatch.Cause;
import turbofix.internal.testbench.mismatch.Difference;
import turbofix.internal.testbench.mismatch.Difference.Excerpt;
import turbofix.internal.testbench.mismatch.Difference.Mismatch;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.Words;

/** Tells where a signal first goes wrong, what lies around it, and what to do next. */
final class FailureReport {
  private static final int STEPS_AROUND = 2;
  private static final int MOST_INPUTS = 16;

  private final @Nullable VectorSet set;
  private final Outcome outcome;
  private final @Nullable Signal signal;
  private final Shape shape;
  private final StringBuilder text = new StringBuilder();

  FailureReport(@Nullable VectorSet set, Outcome outcome) {
    this.set = set;
    this.outcome = outcome;
    signal = outcome.signal();
    shape = outcome.shape();
  }

  String text() {
    Difference difference = outcome.difference();
    Mismatch first = difference.first();
    if (first != null) {
      line("First mismatch: " + where());
      line("  expected " + value(first.expected()));
      line(
          "  actual   %s%s, at %s"
              .formatted(
                  value(first.actual()),
                  outcome.rules().flipSign() ? " after --flip-sign" : "",
                  first.place()));
      addNearby(first);
      addInputs();
      if (difference.sizes().count() > 0) {
        line("Size of the errors: " + difference.sizes().text());
      }
      difference.causes().forEach(cause -> line("Likely cause: " + cause.text()));
      Cause hint = difference.hint();
      if (hint != null) {
        line("Possible cause, though chance could give the same: " + hint.text());
      }
    } else if (difference.expectedWords() == 0) {
      line("%s holds no words, so there is nothing to compare with.".formatted(outcome.name()));
    } else if (difference.actualWords() == 0) {
      line(
          "The dump of %s is empty. Lines that start with # or // are comments."
              .formatted(outcome.name()));
    } else if (difference.actualWords() < difference.expectedWords()) {
      line("First missing word: " + where());
      line("The words before it match. To compare only the first frames, give --frames N.");
    } else {
      line("First extra word: %s, at %s".formatted(outcome.name(), difference.surplusPlace()));
    }
    if (set != null && signal != null) {
      set.replay(signal, (int) outcome.frame())
          .ifPresent(it -> line("Replay this frame alone:\n  " + it));
    }
    return text.toString();
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private String where() {
    StringBuilder where = new StringBuilder();
    if (shape.hasFrames()) {
      where.append("frame ").append(outcome.frame());
      if (signal != null && outcome.frame() < signal.frames().size()) {
        String description = signal.frames().get((int) outcome.frame()).description();
        String shown = Objects.toString(description, "").replaceAll("\\p{Cc}", "?");
        where.append(" (").append(shown).append(')');
      }
      where.append(", ");
    }
    if (signal != null) {
      where.append("block %s, signal %s, ".formatted(signal.block(), signal.name()));
    }
    long index = outcome.index();
    List<String> details = new ArrayList<>();
    if (signal == null ? shape.count() > 1 : !signal.perFrame()) {
      details.add("step " + index / shape.count());
    }
    if (signal != null && shape.count() > 1 && !signal.labels().isEmpty()) {
      details.add(signal.labels().get((int) (index % shape.count())));
    }
    where.append("index ").append(index);
    return details.isEmpty() ? where.toString() : where + " (" + String.join(", ", details) + ")";
  }

  private String value(long word) {
    Format format = shape.format();
    if (word == Words.UNKNOWN || format == null) {
      return raw(word);
    }
    String real = new BigDecimal(format.toReal(word)).toPlainString();
    return "%s (%s in %s)".formatted(word, real, format.shape());
  }

  private static String raw(long word) {
    return word == Words.UNKNOWN ? "X" : Long.toString(word);
  }

  private void addNearby(Mismatch first) {
    Excerpt nearby = first.nearby();
    StringBuilder[] rows = {
      new StringBuilder("  index   "),
      new StringBuilder("  expected"),
      new StringBuilder("  actual  ")
    };
    for (int i = 0; i < nearby.expected().length; i++) {
      long index = nearby.start() + i - shape.start(outcome.frame());
      String[] cells = {Long.toString(index), raw(nearby.expected()[i]), raw(nearby.actual()[i])};
      int width = 2 + Math.max(cells[0].length(), Math.max(cells[1].length(), cells[2].length()));
      for (int row = 0; row < rows.length; row++) {
        rows[row].append(" ".repeat(width - cells[row].length())).append(cells[row]);
      }
    }
    if (nearby.expected().length > 1) {
      line("Nearby:\n" + String.join("\n", rows));
    }
  }

  private void addInputs() {
    if (set == null || signal == null || !signal.isResult()) {
      return;
    }
    long step = signal.perFrame() ? 0 : outcome.index() / shape.count();
    List<String> rows = new ArrayList<>();
    for (Signal input : set.inputsOf(signal)) {
      if (outcome.frame() < input.shape().frameEnds().length) {
        addInput(rows, input, step);
      }
    }
    if (!rows.isEmpty()) {
      line("Inputs, as stored integers:");
      rows.forEach(this::line);
    }
  }

  private void addInput(List<String> rows, Signal input, long step) {
    int count = input.shape().count();
    long start = input.shape().start(outcome.frame());
    long steps = (input.shape().end(outcome.frame()) - start) / count;
    long from = input.perFrame() ? 0 : Math.max(0, Math.min(step, steps - 1) - STEPS_AROUND);
    long to = Math.min(steps, step + STEPS_AROUND + 1);
    try (Words words = input.open()) {
      long read = 0;
      for (long at = from; at < to; at++) {
        List<String> values = new ArrayList<>();
        long first = start + at * count;
        for (; read < first + Math.min(count, MOST_INPUTS) && words.next(); read++) {
          if (read >= first) {
            values.add(raw(words.value()));
          }
        }
        rows.add(
            "  %s%s: %s%s"
                .formatted(
                    input.name(),
                    input.perFrame() ? "" : " at step " + at,
                    String.join(" ", values),
                    count > MOST_INPUTS ? " ..." : ""));
      }
    }
  }
}
