package turbofix.internal.model.netlist;

import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;

/**
 * A run that brings its own arithmetic, for one frame at a time. Every datapath can make it, the
 * batched ones lane by lane, so a block of this kind needs no change to any of them.
 *
 * <p>All that it knows comes through its inputs, and it keeps nothing between calls: what must last
 * from one iteration to the next is a signal.
 */
public interface PlainRun extends Activation {
  /**
   * Returns the bit-true work, which must not allocate. Before each call the arrays of the inputs
   * are filled with stored integers, and after it those of the outputs are stored.
   */
  Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe);

  /** The same in float. */
  Runnable bindFloat(Function<Port, double[]> arrayOf);

  @Override
  default void runOn(Blocks blocks) {
    blocks.run(this);
  }
}
