package turbofix.api;

import java.util.Optional;
import turbofix.internal.testbench.samples.BlockCase;

/** One frame of stimulus for a block, with the outputs that it must give. It is immutable. */
public final class TestVector {
  private final BlockCase frame;

  TestVector(BlockCase frame) {
    this.frame = frame;
  }

  /** {@return where it comes from, in words, for the name of a test} */
  public String description() {
    return frame.description();
  }

  /** {@return every input and flag of the block} */
  public Inputs inputs() {
    return new Inputs(frame.inputs());
  }

  /** {@return the bit-true model's outputs, after the vectors before this one in its list} */
  public Outputs expected() {
    return new Outputs(frame.expected());
  }

  /**
   * Gives the bits that were sent, which the receiver's decisions may differ from.
   *
   * @return by user and bit, any CRC included; empty unless the block is the whole receiver
   */
  public Optional<int[]> sent() {
    return frame.sent().map(int[]::clone);
  }

  @Override
  public String toString() {
    return description();
  }
}
