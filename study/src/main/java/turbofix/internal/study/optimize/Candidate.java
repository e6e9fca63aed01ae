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
record Candidate(
    SortedMap<String, String> changes, Area area, Timing timing, int commonWidth, Cost cost) {
  /** A core's cycles for a full frame; all 0 for a design that has no core. */
  record Timing(long latency, long cycles, long dataBits) {
    static final Timing NONE = new Timing(0, 0, 0);

    double bitsPerCycle() {
      return (double) dataBits / (double) Math.max(1, cycles);
    }
  }

  /** The changes as {@code --set} takes them. */
  static List<String> overrides(Map<String, String> changes) {
    return changes.entrySet().stream().map(it -> it.getKey() + "=" + it.getValue()).toList();
  }

  /** In the unit that the user counts in. */
  long size() {
    return cost.unit().of(area);
  }

  List<String> brokenLimits() {
    return cost.broken(area, timing);
  }

  /** What another saves against this, as a logarithm: 0.01 is 1%. */
  double savingOf(Candidate other) {
    return cost.of(area) - cost.of(other.area);
  }
}
