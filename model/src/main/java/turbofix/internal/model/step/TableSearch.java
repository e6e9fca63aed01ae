package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tamper;
import turbofix.internal.model.step.Graph.Pin;

/**
 * Searches for words in which a table entry that is one LSB off reaches an output.
 *
 * <p>The block's words must not depend on each other. One run of a frame then tries another wrong
 * entry in each of its words.
 */
public final class TableSearch implements Probe {
  /** The words of each frame that the search is given. */
  public static final int WORDS = 256;

  private static final int MOST_ROUNDS = 6000;

  /** The search ends once this many rounds in a row have exposed nothing. */
  private static final int IDLE_ROUNDS = 400;

  /** After this many words a fault's leads are dropped, and only fresh words try it. */
  private static final int LEAD_TRIES = 1500;

  /** Neighbouring entries of a reciprocal's table may be equal, and differ in their mantissa. */
  private record Entry(String signal, long mantissa, long value) {}

  private record Fault(Entry entry, int error) {}

  /** A word of a frame that reads a wrong entry, though no output may show it yet. */
  private record Lead(Fault fault, Words frame) {}

  private final StepBlock block;
  private final Set<String> signals;
  private final Patterns patterns;
  private final Map<Fault, Integer> tries = new HashMap<>();
  private final Set<Fault> exposed = new HashSet<>();
  private final @Nullable Lead[] leads = new Lead[WORDS];

  /** By word: a fault, not yet exposed, that would change one of its values. */
  private final @Nullable Fault[] provoked = new Fault[WORDS];

  private boolean planting;
  private int word;
  private long mantissa;

  /** Each of the signals is a table's entry, which may have been shifted. */
  public TableSearch(StepBlock block, Set<String> signals, Patterns patterns) {
    this.block = block;
    this.signals = signals;
    this.patterns = patterns;
  }

  /** Returns frames of one word each. All of the candidates must have one flag. */
  public List<Words> find(Supplier<Words> candidates) {
    List<Words> found = new ArrayList<>();
    Arrays.fill(leads, null);
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS && idle < IDLE_ROUNDS; round++) {
      Words frame = candidates.get();
      followLeads(frame);
      Arrays.fill(provoked, null);
      Map<String, int[]> right = run(frame, false);
      idle++;
      if (Arrays.stream(provoked).allMatch(Objects::isNull)) {
        continue;
      }
      Map<String, int[]> wrong = run(frame, true);
      for (int at = 0; at < WORDS; at++) {
        Fault fault = provoked[at];
        if (fault != null && !exposed.contains(fault)) {
          leads[at] = new Lead(fault, frame);
          if (differs(right, wrong, at)) {
            exposed.add(fault);
            found.add(alone(frame, at, fault));
            idle = 0;
          }
        }
      }
    }
    return found;
  }

  /** A word that differs from a lead in one input, or in one value, often still reads its entry. */
  private void followLeads(Words frame) {
    List<Pin> fields = block.step().graph().inputs();
    for (int at = 0; at < WORDS; at++) {
      Lead lead = leads[at];
      if (lead == null
          || exposed.contains(lead.fault)
          || tries.merge(lead.fault, 1, Integer::sum) >= LEAD_TRIES) {
        leads[at] = null;
        continue;
      }
      Pin fresh = fields.get(patterns.below(fields.size()));
      boolean whole = fields.size() > 1 && patterns.below(2) == 0;
      int chosen = patterns.below(fresh.count());
      for (Pin field : fields) {
        int[] old = lead.frame.input(field.name());
        int[] values = frame.input(field.name());
        for (int i = 0; i < field.count(); i++) {
          if (!field.equals(fresh) || (!whole && i != chosen)) {
            values[at * field.count() + i] = old[at * field.count() + i];
          }
        }
      }
    }
  }

  private Map<String, int[]> run(Words frame, boolean faulty) {
    planting = faulty;
    return block.step(frame.flag()).run(frame.inputs(), WORDS, this);
  }

  private static boolean differs(Map<String, int[]> right, Map<String, int[]> wrong, int at) {
    return right.entrySet().stream()
        .anyMatch(it -> !Arrays.equals(word(it.getValue(), at), word(wrong.get(it.getKey()), at)));
  }

  private static int[] word(int @Nullable [] values, int at) {
    int count = Objects.requireNonNull(values).length / WORDS;
    return Arrays.copyOfRange(values, at * count, (at + 1) * count);
  }

  private static Words alone(Words frame, int at, Fault fault) {
    Map<String, int[]> inputs = new HashMap<>();
    frame.inputs().forEach((name, values) -> inputs.put(name, word(values, at)));
    String name =
        "exposes the entry %s in the table of %s".formatted(fault.entry.value, fault.entry.signal);
    return new Words(name, 1, frame.flag(), inputs);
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

  /** A word that follows a lead counts for its fault alone, and a fresh one for the least tried. */
  private void note(Fault fault) {
    Lead lead = leads[word];
    if (lead == null ? !exposed.contains(fault) && isLeastTried(fault) : lead.fault.equals(fault)) {
      provoked[word] = fault;
    }
  }

  private boolean isLeastTried(Fault fault) {
    Fault rival = provoked[word];
    return rival == null || tries.getOrDefault(fault, 0) < tries.getOrDefault(rival, 0);
  }
}
