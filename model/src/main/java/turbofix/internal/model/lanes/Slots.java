package turbofix.internal.model.lanes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Places a program's values in few slots: one is used again once its value's last reader has run.
 */
public final class Slots<T> {
  /** One instruction. What it writes never shares a slot with what it reads. */
  public record Task<T>(List<T> reads, List<T> writes) {}

  private final Map<T, Integer> slots = new HashMap<>();
  private int count;

  /** A value that no task writes keeps a slot of its own throughout. */
  public Slots(List<Task<T>> tasks) {
    Map<T, Integer> lastUse = new HashMap<>();
    for (int at = 0; at < tasks.size(); at++) {
      for (T value : tasks.get(at).writes()) {
        lastUse.put(value, at);
      }
      for (T value : tasks.get(at).reads()) {
        if (lastUse.replace(value, at) == null) {
          slots.computeIfAbsent(value, it -> count++);
        }
      }
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (int at = 0; at < tasks.size(); at++) {
      Task<T> task = tasks.get(at);
      task.writes().forEach(value -> slots.put(value, free.isEmpty() ? count++ : free.pop()));
      for (List<T> side : List.of(task.reads(), task.writes())) {
        for (T value : side) {
          if (lastUse.remove(value, at)) {
            free.push(of(value));
          }
        }
      }
    }
  }

  /** -1 for a value of no task. */
  public int of(T value) {
    return slots.getOrDefault(value, -1);
  }

  public int count() {
    return count;
  }
}
