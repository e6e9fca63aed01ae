package turbofix.api;

import java.util.List;
import java.util.OptionalDouble;
import turbofix.internal.testbench.vectors.BlockOutputs;

/** What the float model gives for one frame. It is immutable. */
public final class FloatOutputs {
  private final BlockOutputs<double[]> outputs;

  FloatOutputs(BlockOutputs<double[]> outputs) {
    this.outputs = outputs;
  }

  /**
   * Gives one output.
   *
   * @param port its name
   * @return its real values, in the order of the bit-true ones
   * @throws BadInputException if there is no such output
   */
  public double[] get(String port) {
    return Names.get(outputs.values(), "output", port).clone();
  }

  /** {@return the names of the outputs, in alphabetical order} */
  public List<String> ports() {
    return outputs.values().keySet().stream().sorted().toList();
  }

  /** {@return the iterations that the whole receiver took; empty for one block} */
  public OptionalDouble iterations() {
    return outputs.iterations();
  }

  @Override
  public String toString() {
    return "FloatOutputs " + ports();
  }
}
