package turbofix.internal.model.netlist;

import java.util.Map;

/** One run of one block, between ports. */
public interface Activation {
  /** The block's name in the design. */
  String block();

  /** Whose instance of the block runs; 0 for a block that all users share. */
  default int user() {
    return 0;
  }

  /** Tells apart the instances of a block, where a user can have several. */
  default int instance() {
    return user();
  }

  /** Bit 0 of {@code tuser}, for a block that the run itself tells what to do. */
  default boolean flag() {
    return false;
  }

  /** What sets it apart from its block's other runs; empty if nothing does. */
  default String purpose() {
    return "";
  }

  /** For a run whose {@code llr} has a value for each element of a field: their bits. Else 0. */
  default int symbolBits() {
    return 0;
  }

  /** The soft inputs, by the block's name for them. */
  Map<String, Port> inputs();

  /** The soft outputs, by the block's name for them. */
  Map<String, Port> outputs();

  /** Returns the same run, less any output that serves decisions alone. */
  default Activation withoutDecisions() {
    return this;
  }

  void runOn(Blocks blocks);
}
