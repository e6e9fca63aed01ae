package turbofix.api;

import java.util.OptionalInt;
import turbofix.internal.testbench.samples.BlockShape;

/** An input or an output of a {@link Block}. It is immutable. */
public final class Port {
  private final BlockShape.Signal signal;

  Port(BlockShape.Signal signal) {
    this.signal = signal;
  }

  /** {@return its name, as in vectors and generated code} */
  public String name() {
    return signal.name();
  }

  /** {@return the format of each of its values} */
  public Format format() {
    return new Format(signal.format());
  }

  /** {@return how many values it has in a full frame} */
  public int length() {
    return signal.length();
  }

  /**
   * Says how its values are laid out. They go step by step, with a step's values side by side, in
   * the order of the vector files.
   *
   * @return the values of one step; empty for a port whose values come once a frame
   */
  public OptionalInt valuesPerStep() {
    return signal.perStep() == 0 ? OptionalInt.empty() : OptionalInt.of(signal.perStep());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Port port && signal.equals(port.signal);
  }

  @Override
  public int hashCode() {
    return signal.hashCode();
  }

  @Override
  public String toString() {
    return "%s: %s values in %s, by %s"
        .formatted(name(), length(), signal.format().shape(), signal.order());
  }
}
