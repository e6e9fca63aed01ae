package turbofix.internal.testbench.boundaries;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Layout.Slot;
import turbofix.internal.fixedpoint.SignalSpec;

/**
 * Sorts a signal's values by the hardware that makes them. The rounds that store the fewest values,
 * such as a detector's last eliminations, are apt to have a module of their own.
 */
final class Rounds {
  private final Map<Integer, Integer> values = new HashMap<>();

  Rounds(List<SignalSpec> signals) {
    for (SignalSpec signal : signals) {
      signal.layout().slots().forEach(slot -> values.merge(slot.round(), 1, Integer::sum));
    }
  }

  /** For each slot: the first of the signal's rounds that is of the same sort. */
  int[] sortOfEachSlot(SignalSpec signal) {
    List<Slot> slots = signal.layout().slots();
    int fewest = slots.stream().mapToInt(this::size).min().orElse(0);
    Map<Boolean, Integer> first = new HashMap<>();
    return slots.isEmpty()
        ? new int[1]
        : slots.stream()
            .mapToInt(slot -> first.computeIfAbsent(size(slot) == fewest, it -> slot.round()))
            .toArray();
  }

  private int size(Slot slot) {
    return values.getOrDefault(slot.round(), 0);
  }
}
