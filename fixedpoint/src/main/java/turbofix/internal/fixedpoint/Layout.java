package turbofix.internal.fixedpoint;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * How a signal's values lie in a frame: step by step, with the same slots in every step.
 *
 * @param maker of the slots, which are made only when they are asked for
 */
public record Layout(Order order, Supplier<List<Slot>> maker) {
  /** For a signal that is counted, but has no place in a trace. */
  public static final Layout UNTRACED = new Layout(Order.NONE, List::of);

  /** The order in which the steps depend on each other. */
  public enum Order {
    FORWARD,
    BACKWARD,
    /** The values come once a frame, as step 0. */
    ONCE,
    NONE
  }

  /**
   * One of a step's values.
   *
   * @param label what it is, such as "state 3"
   * @param round where a step repeats its signals, as a detector does for each user that it
   *     removes, the repetition: a step's dataflow goes by round, then by signal
   */
  public record Slot(String label, int round) {}

  /** Returns slots that are named "noun 0", "noun 1" and so on. */
  public static Layout numbered(Order order, String noun, int count) {
    return new Layout(
        order, () -> IntStream.range(0, count).mapToObj(i -> new Slot(noun + " " + i, 0)).toList());
  }

  /** Returns a slot for each label. */
  public static Layout of(List<String> labels) {
    return of(Order.FORWARD, labels);
  }

  public static Layout of(Order order, List<String> labels) {
    return new Layout(order, () -> labels.stream().map(it -> new Slot(it, 0)).toList());
  }

  /** Returns one value a step. */
  public static Layout single(String label) {
    return new Layout(Order.FORWARD, () -> List.of(new Slot(label, 0)));
  }

  /** A step's values, in the order in which the block stores them. */
  public List<Slot> slots() {
    return maker.get();
  }
}
