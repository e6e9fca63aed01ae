package turbofix.internal.testbench.vectors;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A frame's outputs by name.
 *
 * @param iterations those that the whole receiver took; empty for a block
 */
public record BlockOutputs<T>(Map<String, T> values, OptionalDouble iterations) {
  public T get(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }
}
