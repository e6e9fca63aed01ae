package turbofix.internal.study.optimize;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.LoadedDesign;

/**
 * Searches among designs with one width for all signals. It learns what each signal needs, brings
 * all to one width, and lets the descent choose all else, the binary points included.
 */
record UniformSearch(Space space, Trials trials, Descent descent, double aimDb) {
  /** Wider words than the widest need, by this much, are given up on. */
  private static final int MOST_SPARE_BITS = 6;

  /** Goes up to the first width that will do, then down while that gives a cheaper design. */
  void run() {
    descent.trim(aimDb);
    Trial needs = descent.current();
    int first =
        space.signals(space.load(needs.candidate)).values().stream()
            .mapToInt(Format::width)
            .max()
            .orElse(2);
    int width = first;
    while (!improves(needs, width) && width < first + MOST_SPARE_BITS) {
      width++;
    }
    // A wider word leaves more of the budget for a cheaper algorithm.
    boolean narrower = false;
    for (int less = first - 1;
        width == first && !descent.mustEnd() && improves(needs, less);
        less--) {
      narrower = true;
    }
    if (!narrower && !descent.mustEnd()) {
      improves(needs, width + 1);
    }
  }

  /** The narrowest wider form of a design that passes a test. */
  static Optional<Candidate> widened(Space space, Candidate from, Predicate<LoadedDesign> passes) {
    LoadedDesign design = space.load(from);
    return IntStream.rangeClosed(1, MOST_SPARE_BITS)
        .boxed()
        .flatMap(
            more ->
                Stream.of(0.0, 0.5, 1.0)
                    .map(share -> padding(space, design, from.commonWidth() + more, share)))
        .flatMap(changes -> space.apply(design, changes).stream())
        .filter(it -> passes.test(space.load(it)))
        .findFirst();
  }

  /** A narrower design that the search met on its way counts too. */
  private boolean improves(Trial needs, int width) {
    Optional<Trial> levelled = level(needs, width);
    if (levelled.isEmpty()) {
      return false;
    }
    descent.restart(levelled.get(), true);
    descent.trade(aimDb);
    return trials
        .cheapestWithin(aimDb)
        .filter(it -> it.candidate.commonWidth() <= width)
        .isPresent();
  }

  /** Wide signals lose, bit by bit, whichever end they miss less. Narrow ones gain at both ends. */
  private Optional<Trial> level(Trial needs, int width) {
    Trial trial = needs;
    for (String setting : space.signals(space.load(needs.candidate)).keySet()) {
      while (format(trial, setting).width() > width) {
        Optional<Trial> narrower = narrow(trial, setting);
        if (narrower.isEmpty()) {
          return Optional.empty();
        }
        trial = narrower.get();
      }
    }
    LoadedDesign design = space.load(trial.candidate);
    Optional<Trial> unchanged =
        Optional.of(trial).filter(it -> it.candidate.commonWidth() == width);
    return unchanged.or(
        () ->
            best(
                design,
                Stream.of(0.0, 0.5).map(share -> padding(space, design, width, share)).toList()));
  }

  private Optional<Trial> narrow(Trial trial, String setting) {
    Format format = format(trial, setting);
    return best(
        space.load(trial.candidate),
        List.of(
            Map.of(setting, SignalFormats.resized(format, -1, 0)),
            Map.of(setting, SignalFormats.resized(format, 0, -1))));
  }

  private static Map<String, String> padding(
      Space space, LoadedDesign design, int width, double fractionShare) {
    Map<String, String> changes = new TreeMap<>();
    Map<String, Format> given = space.formats(space.given());
    space
        .formats(design)
        .forEach(
            (setting, format) -> {
              int spare = width - format.width();
              // Where the bits reach, a signal first gets back all that it had at the start.
              Format had = given.getOrDefault(setting, format);
              int finer = Math.max(0, had.fraction() - format.fraction());
              int larger =
                  Math.max(0, had.width() - had.fraction() - format.width() + format.fraction());
              int left = spare - finer - larger;
              int fraction =
                  left >= 0
                      ? finer + (int) Math.ceil(left * fractionShare)
                      : (int) Math.ceil(spare * fractionShare);
              changes.put(
                  setting,
                  space.isStateMetric(setting)
                      ? DecoderMoves.signed(width, "auto")
                      : SignalFormats.resized(format, spare - fraction, fraction));
            });
    // Metrics that are no wider than their inputs cannot wrap safely.
    if (space.isStateMetric(DecoderMoves.METRIC) && changes.containsKey(DecoderMoves.METRIC)) {
      changes.put(DecoderMoves.NORMALIZATION, "subtract");
    }
    return changes;
  }

  private Optional<Trial> best(LoadedDesign design, List<Map<String, String>> alternatives) {
    return alternatives.stream()
        .flatMap(changes -> space.apply(design, changes).stream())
        .map(trials::screen)
        .min(Comparator.comparingDouble(descent::score));
  }

  private Format format(Trial trial, String setting) {
    return Objects.requireNonNull(space.formats(space.load(trial.candidate)).get(setting));
  }
}
