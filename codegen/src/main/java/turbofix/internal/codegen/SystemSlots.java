package turbofix.internal.codegen;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.detector.Elimination;

/**
 * Where software keeps a detector's systems. An elimination overwrites a system that no later one
 * reads, so 128 symbols need a handful of slots and not hundreds.
 *
 * @param sources for each elimination, the slot that it reads; the input starts in slot 0
 * @param targets the slot that it writes
 */
public record SystemSlots(List<Integer> sources, List<Integer> targets) {
  /** The plan goes depth first, so every slot above the one that is read is free. */
  static SystemSlots of(List<Elimination> plan) {
    List<Integer> sources = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    for (int n = 0; n < plan.size(); n++) {
      int system = plan.get(n).source();
      int slot = system == 0 ? 0 : targets.get(system - 1);
      boolean readLater = plan.stream().skip(n + 1L).anyMatch(it -> it.source() == system);
      sources.add(slot);
      targets.add(readLater ? slot + 1 : slot);
    }
    return new SystemSlots(List.copyOf(sources), List.copyOf(targets));
  }

  public int count() {
    return 1 + targets.stream().mapToInt(Integer::intValue).max().orElse(0);
  }
}
