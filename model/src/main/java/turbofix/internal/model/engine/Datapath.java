package turbofix.internal.model.engine;

import java.util.Arrays;
import turbofix.internal.model.netlist.Blocks;
import turbofix.internal.model.netlist.Port;

/** A receiver's memory and blocks in one arithmetic, holding a batch of frames. Not thread-safe. */
public interface Datapath extends Blocks {
  /** How many frames it works on at once. */
  int lanes();

  Model model();

  /** Returns the real values at a port, for the frame in one lane. */
  double[] values(Port port, int lane);

  /** Forgets the last batch, and takes these frames from the channel. */
  void load(FrameBatch frames);

  /** Writes a word for each address, with a 1 in each lane whose value there is negative. */
  void decide(int[] addresses, long[] decisions);

  /** Counts, in each lane, how many of a range of those decisions differ from these words. */
  default int[] errors(int[] addresses, long[] sent, int from, int to) {
    long[] decisions = new long[to - from];
    decide(Arrays.copyOfRange(addresses, from, to), decisions);
    return SlicedBits.countDifferences(decisions, Arrays.copyOfRange(sent, from, to), 0, to - from);
  }
}
