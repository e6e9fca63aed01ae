package turbofix.internal.testbench.vectors;

import java.util.function.Consumer;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.PlainRun;

/**
 * A plain datapath that keeps the frame which it was given, in place of the channel's. The
 * simulator's own engine runs the schedule and the stop rule on it.
 *
 * @param onDecision is given the deciding addresses, each time that the engine decides
 */
record GivenFrame(PlainDatapath plain, Consumer<int[]> onDecision) implements Datapath {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void load(FrameBatch frames) {}

  @Override
  public void decode(Decode run) {
    plain.decode(run);
  }

  @Override
  public void detect(Detect run) {
    plain.detect(run);
  }

  @Override
  public void run(PlainRun run) {
    plain.run(run);
  }

  @Override
  public void decide(int[] addresses, long[] decisions) {
    plain.decide(addresses, decisions);
    onDecision.accept(addresses);
  }
}
