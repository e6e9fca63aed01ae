package turbofix.internal.testbench.samples;

import java.util.Map;
import java.util.OptionalDouble;
import turbofix.internal.testbench.vectors.WholeReceiver;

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
