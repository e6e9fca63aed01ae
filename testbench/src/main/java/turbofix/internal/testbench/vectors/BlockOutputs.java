package turbofix.internal.testbench.vectors;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * A frame's outputs by name.
 *
 * @param iterations those that the whole receiver took; empty for a block
 */
public record BlockOutputs<T>(Map<String, T> values, OptionalDouble iterations) {
  static <T> BlockOutputs<T> of(WholeReceiver.Response<T> response) {
    return new BlockOutputs<>(response.outputs(), OptionalDouble.of(response.iterations()));
  }
}
