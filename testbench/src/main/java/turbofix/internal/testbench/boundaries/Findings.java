package turbofix.internal.testbench.boundaries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outcome of a search.
 *
 * @param frames those to add, the most useful first
 * @param purposes for each, one boundary that it was kept for
 * @param reach numbers the given frames from 0, and then these
 */
public record Findings(List<Candidate> frames, List<String> purposes, Reach reach) {
  /** That a goal's error shows at an output; with no output's name, that it is at least reached. */
  private record Merit(Goal goal, String output) {}

  static Findings of(List<Goal> goals, List<Candidate> given, int mostFrames) {
    Map<Candidate, List<Merit>> merits = new LinkedHashMap<>();
    for (Goal goal : goals) {
      for (Map.Entry<Candidate, Set<String>> shown : evidence(goal).entrySet()) {
        List<Merit> its = merits.computeIfAbsent(shown.getKey(), it -> new ArrayList<>());
        its.add(new Merit(goal, ""));
        shown.getValue().forEach(output -> its.add(new Merit(goal, output)));
      }
    }
    Map<Candidate, Integer> numbers = new HashMap<>();
    Set<Merit> had = new HashSet<>();
    for (Candidate frame : given) {
      numbers.put(frame, numbers.size());
      had.addAll(merits.getOrDefault(frame, List.of()));
    }
    List<Candidate> frames = new ArrayList<>();
    List<String> purposes = new ArrayList<>();
    while (frames.size() < mostFrames) {
      merits.values().forEach(list -> list.removeIf(had::contains));
      merits.values().removeIf(List::isEmpty);
      if (merits.isEmpty()) {
        break;
      }
      Map.Entry<Candidate, List<Merit>> best =
          merits.entrySet().stream()
              .max(Comparator.comparing(it -> it.getValue().size()))
              .orElseThrow();
      numbers.put(best.getKey(), numbers.size());
      frames.add(best.getKey());
      purposes.add(best.getValue().get(0).goal().description());
      had.addAll(best.getValue());
    }
    return new Findings(frames, purposes, reach(goals, numbers));
  }

  /** An error that the search could not show may still be larger in real hardware. */
  private static Map<Candidate, Set<String>> evidence(Goal goal) {
    return goal.isShown() || goal.reachedBy == null || !goal.boundary.isListed()
        ? goal.witnesses
        : Map.of(goal.reachedBy, Set.of());
  }

  private static Reach reach(List<Goal> goals, Map<Candidate, Integer> numbers) {
    List<Reach.Row> rows = new ArrayList<>();
    for (Goal goal : goals) {
      List<Reach.Witness> witnesses = new ArrayList<>();
      for (Map.Entry<Candidate, Set<String>> shown : evidence(goal).entrySet()) {
        Integer number = numbers.get(shown.getKey());
        if (number != null) {
          witnesses.add(new Reach.Witness(number, shown.getValue()));
        }
      }
      if (goal.boundary.isListed()) {
        rows.add(new Reach.Row(goal.site.name, goal.boundary.name(), witnesses));
      }
    }
    return new Reach(rows);
  }
}
