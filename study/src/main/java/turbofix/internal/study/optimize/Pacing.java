package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.study.report.Numbers;

/**
 * Chooses engines, folding, buffers and ports for a throughput. The cycles follow from formulas, so
 * it needs no frames.
 */
final class Pacing {
  private static final String ITERATIONS = "system.iterations";
  private static final String OVERLAP = "core.overlap";

  private final Space space;
  private final Cost.Pace pace;
  private final Map<Map<String, String>, List<Move>> known = new HashMap<>();

  Pacing(Space space, Cost.Pace pace) {
    this.space = space;
    this.pace = pace;
  }

  /** The given design made fast enough, with fewer iterations only if nothing else will do. */
  Candidate start() {
    Candidate fastest = fit(space.start());
    while (!pace.isKeptBy(fastest.timing())) {
      Candidate slow = fastest;
      fastest =
          withIterations(space.load(slow), -1)
              .map(this::fit)
              .orElseThrow(
                  () ->
                      new InputException(
                          "--throughput: the fastest core that the search can make of this design reaches %s at %s MHz"
                              .formatted(
                                  slow.cost().throughput(slow.timing()),
                                  Numbers.plain(pace.megahertz()))));
    }
    return fastest;
  }

  /** One iteration less, as many, and one more, each on the cheapest core that is fast enough. */
  List<Move> moves(LoadedDesign design) {
    return known.computeIfAbsent(
        design.settings(),
        settings -> {
          List<Move> moves = new ArrayList<>();
          int level = (int) (2 * design.design().schedule().iterations());
          withIterations(design, -1)
              .ifPresent(it -> moves.add(Move.down(ITERATIONS, level, changes(design, fit(it)))));
          withIterations(design, 1)
              .ifPresent(it -> moves.add(Move.up(ITERATIONS, level + 1, changes(design, fit(it)))));
          moves.add(Move.tuning(changes(design, fit(space.candidate(design)))));
          return moves;
        });
  }

  private Map<String, String> changes(LoadedDesign from, Candidate to) {
    Map<String, String> changes = new HashMap<>(space.load(to).settings());
    changes.entrySet().removeAll(from.settings().entrySet());
    return changes;
  }

  private Optional<Candidate> withIterations(LoadedDesign design, int more) {
    double iterations = design.design().schedule().iterations() + more;
    return space.apply(design, Map.of(ITERATIONS, Numbers.plain(iterations)));
  }

  /**
   * Takes the step that gains most for its cost until it is fast enough, then gives back the rest.
   */
  private Candidate fit(Candidate start) {
    Candidate current = start;
    while (true) {
      Candidate from = current;
      Stream<Candidate> steps = steps(space.load(from));
      Optional<Candidate> next =
          pace.isKeptBy(from.timing())
              ? steps
                  .filter(it -> pace.isKeptBy(it.timing()) && from.savingOf(it) > 0)
                  .max(Comparator.comparingDouble(from::savingOf))
              : steps
                  .filter(it -> it.timing().cycles() < from.timing().cycles())
                  .max(Comparator.comparingDouble(it -> worth(from, it)));
      if (next.isEmpty()) {
        return from;
      }
      current = next.get();
    }
  }

  private static double worth(Candidate from, Candidate to) {
    double faster = StrictMath.log((double) from.timing().cycles() / (double) to.timing().cycles());
    return faster / Math.max(1e-3, -from.savingOf(to));
  }

  private Stream<Candidate> steps(LoadedDesign design) {
    Map<String, String> settings = design.settings();
    List<String> doubled =
        new ArrayList<>(List.of("decoder.engines", "core.input_steps", "core.output_bits"));
    design.design().blocks().entrySet().stream()
        .filter(it -> it.getValue() instanceof StepBlock)
        .forEach(it -> doubled.add(it.getKey() + ".fold"));
    List<Map<String, String>> changes = new ArrayList<>();
    changes.add(Map.of(OVERLAP, String.valueOf(!"true".equals(settings.get(OVERLAP)))));
    for (String setting : doubled) {
      int now =
          Integer.parseInt(settings.getOrDefault(setting, setting.endsWith("steps") ? "0" : "1"));
      changes.add(Map.of(setting, Integer.toString(Math.max(1, 2 * now))));
      changes.add(Map.of(setting, Integer.toString(now / 2)));
    }
    return changes.stream().flatMap(it -> space.apply(design, it).stream());
  }
}
