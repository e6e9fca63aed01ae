package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tamper;
import turbofix.internal.model.detector.NearMisses.Cause;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.Words;

/**
 * Searches for detector words in which a small inner error reaches an output.
 *
 * <p>The output is far coarser than the inner signals, so random words hide nearly every error of
 * one LSB. The search plants such errors in the model, and keeps a word for each that it exposes.
 */
final class TellingWords implements Probe {
  /** Values that the search may compute, which bounds its time for any number of users. */
  private static final long WORK = 4_000_000;

  private static final int CANDIDATES_PER_USER = 3000;
  private static final int MAX_WORDS = 400;

  /** An error is given up once this many words have provoked it and not shown it. */
  private static final int TRIES = 200;

  /** How many values of an input are tried around the one that centres an output. */
  private static final int DITHER = 16;

  /** Last eliminations are hardware of their own, so their errors count apart. */
  private record Goal(String signal, boolean inLastElimination, Cause cause, long variant) {}

  /** A wrong value for one of the values that a word makes the detector store. */
  private record Injection(Goal goal, int place, long wrong) {}

  private record Word(int[] matrix, int[] input, int[] prior) {
    Word copy() {
      return new Word(matrix.clone(), input.clone(), prior.clone());
    }
  }

  /** Each user's output, and the residual that it was rounded from. */
  private record Result(int[] extrinsic, long[] residuals) {}

  /**
   * A word that provokes an error without showing it.
   *
   * @param promise 1 if the error reaches this user's residual, and 2 if the output is in range too
   */
  private record Lead(Word word, int user, long residual, int promise) {}

  private final DetectorSpec spec;
  private final Patterns patterns;
  private final Word given;
  private final int[] llrs;
  private final Runnable model;
  private final Map<Goal, Integer> tries = new HashMap<>();

  /** For each goal still open, the most promising word so far. */
  private final Map<Goal, Lead> leads = new LinkedHashMap<>();

  private final List<Injection> provoked = new ArrayList<>();

  /**
   * The words that are found may never change, and they follow from trying a weight after its u.
   */
  private final List<Injection> ofWeight = new ArrayList<>();

  private @Nullable Injection planted;
  private long[] residuals = {};
  private int place;
  private long work;

  TellingWords(Detector detector, Patterns patterns) {
    spec = detector.spec();
    this.patterns = patterns;
    given = new Word(new int[spec.matrixEntries()], new int[spec.users()], new int[spec.users()]);
    llrs = new int[spec.users()];
    Map<String, int[]> ports =
        Map.of(
            "matrix", given.matrix, "input", given.input, "prior", given.prior, "extrinsic", llrs);
    model = detector.step().bindFixed(name -> Objects.requireNonNull(ports.get(name)), this);
  }

  /** Returns frames of one step each. */
  List<Words> find(Supplier<int[]> matrices) {
    List<Words> found = new ArrayList<>();
    int candidates = CANDIDATES_PER_USER * spec.users();
    for (int i = 0; i < candidates && work < WORK && found.size() < MAX_WORDS; i++) {
      Word word = leads.isEmpty() || patterns.below(2) == 0 ? fresh(matrices.get()) : nearALead();
      List<Goal> met = goalsMetBy(word);
      if (!met.isEmpty()) {
        String name = "exposes %s in %s".formatted(met.get(0).cause.description, met.get(0).signal);
        found.add(
            new Words(
                name,
                1,
                false,
                Map.of("matrix", word.matrix, "input", word.input, "prior", word.prior)));
      }
    }
    return found;
  }

  private Word fresh(int[] matrix) {
    return new Word(
        matrix, anySize(spec.input(), spec.users()), anySize(spec.llrs().prior(), spec.users()));
  }

  private int[] anySize(Format format, int count) {
    return patterns.values(Pattern.ANY_SIZE, format, count);
  }

  /** A word with one value changed often still provokes a rare error, and may now show it. */
  private Word nearALead() {
    Lead lead = List.copyOf(leads.values()).get(patterns.below(leads.size()));
    Word word = lead.word.copy();
    switch (patterns.below(6)) {
      case 0 -> redraw(word.input, spec.input());
      case 1 -> redraw(word.prior, spec.llrs().prior());
      case 2, 3 -> redraw(word.matrix, spec.matrix());
      default -> {
        // A user's own input adds to its output, and so can move that out of saturation.
        long offset =
            spec.input().with(Overflow.SATURATE).cast(lead.residual, spec.residual().fraction());
        long centred = word.input[lead.user] - offset + patterns.below(DITHER) - DITHER / 2;
        word.input[lead.user] = (int) spec.input().fit(centred);
      }
    }
    return word;
  }

  private void redraw(int[] values, Format format) {
    values[patterns.below(values.length)] = anySize(format, 1)[0];
  }

  private List<Goal> goalsMetBy(Word word) {
    provoked.clear();
    Result right = run(word, null);
    List<Goal> met = new ArrayList<>();
    for (Injection injection : provoked) {
      Goal goal = injection.goal;
      if (!isOpen(goal)) {
        continue;
      }
      Result wrong = run(word, injection);
      if (!Arrays.equals(right.extrinsic, wrong.extrinsic)) {
        tries.put(goal, TRIES);
        met.add(goal);
      }
      if (tries.merge(goal, 1, Integer::sum) < TRIES) {
        leads.merge(
            goal, lead(word, right, wrong), (old, now) -> now.promise < old.promise ? old : now);
      } else {
        leads.remove(goal);
      }
    }
    return met;
  }

  private Lead lead(Word word, Result right, Result wrong) {
    Lead best = new Lead(word, 0, 0, -1);
    for (int user = 0; user < spec.users(); user++) {
      long residual = right.residuals[user];
      boolean inRange = Math.abs(right.extrinsic[user]) < spec.llrs().extrinsic().max();
      int promise = residual == wrong.residuals[user] ? 0 : inRange ? 2 : 1;
      best = promise > best.promise ? new Lead(word, user, residual, promise) : best;
    }
    return best;
  }

  private boolean isOpen(Goal goal) {
    return tries.getOrDefault(goal, 0) < TRIES;
  }

  private Result run(Word word, @Nullable Injection injection) {
    planted = injection;
    place = 0;
    residuals = new long[spec.users()];
    System.arraycopy(word.matrix, 0, given.matrix, 0, word.matrix.length);
    System.arraycopy(word.input, 0, given.input, 0, word.input.length);
    System.arraycopy(word.prior, 0, given.prior, 0, word.prior.length);
    model.run();
    work += place;
    return new Result(llrs.clone(), residuals);
  }

  @Override
  public @Nullable Consumer<Sample> watch(SignalSpec signal) {
    return null;
  }

  @Override
  public Tamper tamper(SignalSpec signal) {
    NearMisses misses = new NearMisses(signal.format(), tableOf(signal.name()));
    List<Boolean> inLast =
        signal.layout().slots().stream()
            .map(slot -> slot.round() > 0 && spec.eliminations().get(slot.round() - 1).isLast())
            .toList();
    int[] slot = {-1};
    return (stored, raw, rawFraction) -> {
      int here = place++;
      slot[0] = (slot[0] + 1) % inLast.size();
      if (signal.role() == SignalSpec.Role.OUTPUT) {
        residuals[slot[0]] = raw;
      }
      if (planted != null) {
        return here == planted.place ? planted.wrong : stored;
      }
      if (signal.name().equals("gain")) {
        provoked.addAll(ofWeight);
        ofWeight.clear();
      }
      misses.list(
          stored,
          raw,
          rawFraction,
          (cause, variant, wrong) -> {
            if (wrong != stored && misses.canHold(wrong)) {
              boolean last = cause != Cause.TABLE_ENTRY && inLast.get(slot[0]);
              Goal goal = new Goal(signal.name(), last, cause, variant);
              if (isOpen(goal)) {
                (signal.name().equals("weight") ? ofWeight : provoked)
                    .add(new Injection(goal, here, wrong));
              }
            }
          });
      return stored;
    };
  }

  private Set<Long> tableOf(String signal) {
    return Set.copyOf(
        switch (signal) {
          case "soft" -> spec.llrs().soft().entries();
          case "variance" -> spec.llrs().variance().entries();
          case "reciprocal" -> spec.reciprocalTable().entries();
          default -> List.<Long>of();
        });
  }
}
