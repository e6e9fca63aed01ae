package turbofix.internal.model.lanes;

import java.util.List;
import java.util.Map;

/** A compiled loop, bound to its arrays. */
public final class Kernel {
  static final int ARGUMENTS = 4;

  /** What a generated class extends. A call through an interface would take longer. */
  abstract static class Code {
    abstract void run(Object[] arrays, int steps, int a, int b, int c, int d);
  }

  private final Code code;
  private final List<LaneArray> bound;
  private final Object[] arrays;

  Kernel(Code code, List<LaneArray> bound) {
    this.code = code;
    this.bound = bound;
    arrays = bound.stream().map(LaneArray::data).toArray();
  }

  /** The same loop, with each of some arrays replaced by another of its type. */
  public Kernel replacing(Map<LaneArray, LaneArray> others) {
    return new Kernel(code, bound.stream().map(it -> others.getOrDefault(it, it)).toList());
  }

  /** Runs the body {@code steps} times, with these values of {@link Index#argument}. */
  public void run(int steps, int a, int b, int c, int d) {
    code.run(arrays, steps, a, b, c, d);
  }

  public void run(int steps, int a, int b, int c) {
    run(steps, a, b, c, 0);
  }

  public void run(int steps) {
    run(steps, 0, 0, 0, 0);
  }

  /** Called by generated code: replaces each index in an array by its table entry. */
  static void lookUp(byte[] lanes, int origin, byte[] table) {
    for (int i = origin; i < lanes.length; i++) {
      lanes[i] = table[origin + lanes[i]];
    }
  }

  static void lookUp(short[] lanes, int origin, short[] table) {
    for (int i = origin; i < lanes.length; i++) {
      lanes[i] = table[origin + lanes[i]];
    }
  }

  static void lookUp(int[] lanes, int origin, int[] table) {
    for (int i = origin; i < lanes.length; i++) {
      lanes[i] = table[origin + lanes[i]];
    }
  }
}
