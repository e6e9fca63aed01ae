package turbofix.internal.model.step;

import java.util.Map;
import java.util.Objects;

/** A frame of stored integers for a block's inputs, by port. */
public record Words(String name, int steps, boolean flag, Map<String, int[]> inputs) {
  public int[] input(String port) {
    return Objects.requireNonNull(inputs.get(port), port);
  }
}
