package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One step of the detector: a symbol is removed from a system (u, P), which leaves a smaller
 * system. In CDMA each symbol is a user's.
 *
 * @param source the system to start from: 0 is the detector's input, and n is what the n-th
 *     elimination leaves, counted from 1
 * @param remaining the symbols that are left, ascending
 * @param isLast whether they are one group. The groups are reached in their order.
 */
public record Elimination(int source, int user, List<Integer> remaining, boolean isLast) {
  /**
   * Removes the symbols that are in no group, then halves the set of groups again and again, so
   * that the groups in a half share their work.
   */
  static List<Elimination> plan(DetectorShape shape) {
    List<Elimination> plan = new ArrayList<>();
    narrow(IntStream.range(0, shape.symbols()).boxed().toList(), 0, shape.groups(), plan);
    return List.copyOf(plan);
  }

  private static void narrow(
      List<Integer> symbols, int source, List<List<Integer>> groups, List<Elimination> plan) {
    List<Integer> kept = groups.stream().flatMap(List::stream).toList();
    List<Integer> remaining = symbols;
    int system = source;
    for (int removed : symbols) {
      if (!kept.contains(removed)) {
        remaining = remaining.stream().filter(other -> other != removed).toList();
        boolean last = groups.size() == 1 && remaining.size() == kept.size();
        plan.add(new Elimination(system, removed, remaining, last));
        system = plan.size();
      }
    }
    if (groups.size() > 1) {
      narrow(remaining, system, groups.subList(0, groups.size() / 2), plan);
      narrow(remaining, system, groups.subList(groups.size() / 2, groups.size()), plan);
    }
  }
}
