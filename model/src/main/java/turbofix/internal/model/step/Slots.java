package turbofix.internal.model.step;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Places a program's values in few slots: one is used again once its value's last reader has run.
 */
public final class Slots {
  /** One instruction. What it writes never shares a slot with what it reads. */
  public record Task(List<Node> reads, List<Node> writes) {}

  private final int[] slots;
  private int count;

  /** A value that no task writes keeps a slot of its own throughout. */
  public Slots(Graph graph, List<Task> tasks) {
    slots = new int[graph.nodes().size()];
    int[] lastUse = new int[slots.length];
    boolean[] written = new boolean[slots.length];
    Arrays.fill(slots, -1);
    for (int at = 0; at < tasks.size(); at++) {
      for (Node node : tasks.get(at).writes()) {
        written[node.id] = true;
        lastUse[node.id] = at;
      }
      for (Node node : tasks.get(at).reads()) {
        lastUse[node.id] = at;
        if (!written[node.id] && slots[node.id] < 0) {
          slots[node.id] = count++;
        }
      }
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (int at = 0; at < tasks.size(); at++) {
      Task task = tasks.get(at);
      task.writes().forEach(node -> slots[node.id] = free.isEmpty() ? count++ : free.pop());
      for (List<Node> side : List.of(task.reads(), task.writes())) {
        for (Node node : side) {
          if (written[node.id] && lastUse[node.id] == at) {
            written[node.id] = false;
            free.push(slots[node.id]);
          }
        }
      }
    }
  }

  public int of(Node node) {
    return slots[node.id];
  }

  public int count() {
    return count;
  }

  /** A call's results by their index, and any other node itself. */
  public static List<Node> writtenBy(Graph graph, Node node) {
    return node.op() instanceof Op.Call call
        ? graph.nodes().subList(node.id + 1, node.id + 1 + call.unit().results().size())
        : List.of(node);
  }
}
