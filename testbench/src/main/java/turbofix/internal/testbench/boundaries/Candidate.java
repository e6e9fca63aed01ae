package turbofix.internal.testbench.boundaries;

import java.util.Map;
import java.util.Objects;

/** The inputs of one frame. Two candidates are equal only if they are one. */
public final class Candidate {
  private final int mode;
  private final Map<String, int[]> inputs;

  /** The mode is whatever else the device is told, such as a flag or a count of stages. */
  public Candidate(int mode, Map<String, int[]> inputs) {
    this.mode = mode;
    this.inputs = inputs;
  }

  public int mode() {
    return mode;
  }

  /** Stored integers by name, which no one may change. */
  public Map<String, int[]> inputs() {
    return inputs;
  }

  public int[] input(String name) {
    return Objects.requireNonNull(inputs.get(name), name);
  }
}
