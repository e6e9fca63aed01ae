package turbofix.internal.study.optimize;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import turbofix.internal.codegen.area.Area;

/**
 * A variant of the user's design. It holds no netlist, since a search keeps hundreds.
 *
 * @param changes the settings that differ from the user's
 * @param commonWidth the width of every signal that is not pinned; 0 if they differ
 */
record Candidate(SortedMap<String, String> changes, Area area, int commonWidth) {
  /** The changes as {@code --set} takes them. */
  static List<String> overrides(Map<String, String> changes) {
    return changes.entrySet().stream().map(it -> it.getKey() + "=" + it.getValue()).toList();
  }

  /** What another saves against this, as a logarithm: 0.01 is 1%. */
  double savingOf(Candidate other) {
    return StrictMath.log((double) area.total() / other.area.total());
  }
}
