package turbofix.internal.benchmarks;

import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.simd.Datapaths;

/** turbofix's engine, with a clock around its receiver. */
final class OwnSimulator implements Simulator, Datapath {
  private final Design design;
  private final Workload workload;
  private final Datapath datapath;
  private final Engine engine;
  private long receiverNanos;

  OwnSimulator(Workload workload) {
    this.workload = workload;
    design = workload.design();
    datapath = Datapaths.fastest(design, workload.model).datapath();
    engine = new Engine(design, this);
  }

  @Override
  public Timing run(int seconds, int round) {
    OperatingPoint point = new OperatingPoint(round, workload.ebn0Db);
    receiverNanos = 0;
    long frames = 0;
    long bitErrors = 0;
    long codewordErrors = 0;
    long start = System.nanoTime();
    while (System.nanoTime() - start < seconds * 1_000_000_000L) {
      for (FrameResult result : engine.run(point, frames, lanes())) {
        int last = result.bitErrors().length - 1;
        bitErrors += result.bitErrors()[last];
        codewordErrors += result.codewordErrors()[last];
      }
      frames += lanes();
    }
    double elapsed = (double) (System.nanoTime() - start) / 1e9;
    long codewords = frames * design.users();
    return new Timing(
        codewords * design.link().dataBits(),
        bitErrors,
        codewords,
        codewordErrors,
        (double) receiverNanos / 1e9,
        elapsed);
  }

  @Override
  public int lanes() {
    return datapath.lanes();
  }

  @Override
  public Model model() {
    return datapath.model();
  }

  @Override
  public double[] values(Port port, int lane) {
    return datapath.values(port, lane);
  }

  @Override
  public void load(FrameBatch frames) {
    datapath.load(frames);
  }

  @Override
  public void decide(int[] addresses, long[] decisions) {
    timed(() -> datapath.decide(addresses, decisions));
  }

  @Override
  public int[] errors(int[] addresses, long[] sent, int from, int to) {
    int[][] counts = new int[1][];
    timed(() -> counts[0] = datapath.errors(addresses, sent, from, to));
    return counts[0];
  }

  @Override
  public void decode(Decode activation) {
    timed(() -> datapath.decode(activation));
  }

  @Override
  public void detect(Detect activation) {
    timed(() -> datapath.detect(activation));
  }

  @Override
  public void run(PlainRun activation) {
    timed(() -> datapath.run(activation));
  }

  private void timed(Runnable step) {
    long start = System.nanoTime();
    step.run();
    receiverNanos += System.nanoTime() - start;
  }
}
