package turbofix.api;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import turbofix.internal.testbench.vectors.BlockOutputs;

/** What the bit-true model gives for one frame. It is immutable, and equal by its values. */
public final class Outputs {
  private final BlockOutputs<int[]> outputs;

  Outputs(BlockOutputs<int[]> outputs) {
    this.outputs = outputs;
  }

  /** {@return the names of the outputs} */
  public List<String> ports() {
    return List.copyOf(outputs.values().keySet());
  }

  /**
   * Gives one output.
   *
   * @param port its name
   * @return its stored integers
   * @throws BadInputException if there is no such output
   */
  public int[] get(String port) {
    return Names.get(outputs.values(), "output", port).clone();
  }

  /** {@return the iterations that the whole receiver took, such as 2.5; empty for one block} */
  public OptionalDouble iterations() {
    return outputs.iterations();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Outputs that
        && iterations().equals(that.iterations())
        && Words.of(outputs.values()).equals(Words.of(that.outputs.values()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(Words.of(outputs.values()), iterations());
  }

  @Override
  public String toString() {
    return Words.text(outputs.values());
  }
}
