package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.Field;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tamper;

/**
 * Searches for words in which a table entry that is one LSB off reaches an output.
 *
 * <p>The block's words must not depend on each other. One run of a frame then tries another wrong
 * entry in each of its words.
 */
final class TableSearch implements Probe {
  /** The words of each frame that the search is given. */
  static final int WORDS = 256;

  private static final int MOST_ROUNDS = 2000;

  /** The search ends once this many rounds in a row have met no entry that is still open. */
  private static final int IDLE_ROUNDS = 60;

  /** An entry is given up once this many words have not shown its error. */
  private static final int TRIES = 300;

  /** Neighbouring entries of a reciprocal's table may be equal, and differ in their mantissa. */
  private record Entry(String signal, long mantissa, long value) {}

  private record Fault(Entry entry, int error) {}

  /** A word of a frame that reads a wrong entry, though no output may show it yet. */
  private record Lead(Fault fault, Stimulus frame) {}

  private final Subject subject;
  private final Set<String> signals;
  private final Patterns patterns;
  private final Map<Fault, Integer> tries = new HashMap<>();
  private final @Nullable Lead[] leads = new Lead[WORDS];

  /** By word: an open fault that would change one of its values. */
  private final @Nullable Fault[] provoked = new Fault[WORDS];

  private boolean planting;
  private int word;
  private long mantissa;

  /** Each of the signals is a table's entry, which may have been shifted. */
  TableSearch(Subject subject, Set<String> signals, Patterns patterns) {
    this.subject = subject;
    this.signals = signals;
    this.patterns = patterns;
  }

  /** Returns frames of one word each. All of the candidates must have one flag. */
  List<Stimulus> find(Supplier<Stimulus> candidates) {
    List<Stimulus> found = new ArrayList<>();
    Arrays.fill(leads, null);
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
      Stimulus frame = candidates.get();
      followLeads(frame);
      Arrays.fill(provoked, null);
      Map<String, int[]> right = run(frame, false);
      if (Arrays.stream(provoked).allMatch(Objects::isNull)) {
        idle++;
        continue;
      }
      idle = 0;
      Map<String, int[]> wrong = run(frame, true);
      for (int at = 0; at < WORDS; at++) {
        Fault fault = provoked[at];
        if (fault != null && isOpen(fault)) {
          leads[at] = new Lead(fault, frame);
          if (differs(right, wrong, at)) {
            tries.put(fault, TRIES);
            found.add(alone(frame, at, fault));
          }
        }
      }
    }
    return found;
  }

  /** A word with all inputs but one as they were often still reads its entry. */
  private void followLeads(Stimulus frame) {
    List<Field> fields = subject.ports().inputs();
    for (int at = 0; at < WORDS; at++) {
      Lead lead = leads[at];
      if (lead == null || tries.merge(lead.fault, 1, Integer::sum) >= TRIES) {
        leads[at] = null;
        continue;
      }
      Field fresh = fields.get(patterns.below(fields.size()));
      for (Field field : fields) {
        if (!field.equals(fresh)) {
          int first = at * field.count();
          int[] old = lead.frame.input(field.name());
          System.arraycopy(old, first, frame.input(field.name()), first, field.count());
        }
      }
    }
  }

  private Map<String, int[]> run(Stimulus frame, boolean faulty) {
    planting = faulty;
    return subject.respond(frame, this);
  }

  private boolean isOpen(Fault fault) {
    return tries.getOrDefault(fault, 0) < TRIES;
  }

  private static boolean differs(Map<String, int[]> right, Map<String, int[]> wrong, int at) {
    return right.entrySet().stream()
        .anyMatch(it -> !Arrays.equals(word(it.getValue(), at), word(wrong.get(it.getKey()), at)));
  }

  private static int[] word(int @Nullable [] values, int at) {
    int count = Objects.requireNonNull(values).length / WORDS;
    return Arrays.copyOfRange(values, at * count, (at + 1) * count);
  }

  private static Stimulus alone(Stimulus frame, int at, Fault fault) {
    Map<String, int[]> inputs = new HashMap<>();
    frame.inputs().forEach((name, values) -> inputs.put(name, word(values, at)));
    String name =
        "exposes the entry %s in the table of %s".formatted(fault.entry.value, fault.entry.signal);
    return new Stimulus(FrameInfo.corner(name, 1, 0, frame.frame().flag()), inputs);
  }

  @Override
  public @Nullable Consumer<Sample> watch(SignalSpec signal) {
    return signals.contains(signal.name()) ? sample -> word = sample.step() : null;
  }

  @Override
  public @Nullable Tamper tamper(SignalSpec signal) {
    if (signal.name().endsWith("mantissa")) {
      return (stored, raw, fraction) -> {
        mantissa = stored;
        return stored;
      };
    }
    if (!signals.contains(signal.name())) {
      return null;
    }
    return (stored, value, fraction) -> {
      Entry entry = new Entry(signal.name(), mantissa, value);
      mantissa = 0;
      if (planting) {
        Fault fault = provoked[word];
        return fault != null && fault.entry.equals(entry)
            ? signal.format().cast(value + fault.error, fraction)
            : stored;
      }
      // No entry turns to zero, since a sum of weights is divided by.
      for (int error = value > 1 ? -1 : 1; error <= 1; error += 2) {
        if (signal.format().cast(value + error, fraction) != stored) {
          note(new Fault(entry, error));
        }
      }
      return stored;
    };
  }

  /** A word that follows a lead counts for that lead's fault alone. */
  private void note(Fault fault) {
    Lead lead = leads[word];
    if (isOpen(fault) && (lead == null || lead.fault.equals(fault))) {
      provoked[word] = fault;
    }
  }
}
