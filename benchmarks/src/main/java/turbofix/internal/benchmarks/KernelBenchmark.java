package turbofix.internal.benchmarks;

import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.simd.Datapaths;

/**
 * Each part of a simulation, on one batch. The {@code bits} counter is data Mbit/s for one pass of
 * that part. With {@code -prof gc}, a boxed vector shows as megabytes allocated in each operation.
 */
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelBenchmark {
  /** Counts the data bits that have passed. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Counter {
    public long bits;
  }

  /** A loaded batch. */
  @SuppressWarnings("NullAway.Init") // JMH sets a state up before it uses it.
  public abstract static class Batch {
    Design design;
    Datapath datapath;
    Engine engine;
    FrameBatch frames;
    OperatingPoint point;
    long[] decisions;
    long bits;

    void prepare(Workload workload) {
      prepare(workload.design(), workload.model, workload.ebn0Db);
    }

    void prepare(Design timed, Model model, double ebn0Db) {
      design = timed;
      datapath = Datapaths.fastest(design, model).datapath();
      engine = new Engine(design, datapath);
      point = new OperatingPoint(1, ebn0Db);
      frames = new FrameBatch(design);
      frames.generate(point, 0, datapath.lanes());
      engine.run(point, 0, datapath.lanes());
      decisions = new long[firstStage().decisions().length];
      bits = (long) datapath.lanes() * design.users() * design.link().dataBits();
    }

    Stage firstStage() {
      return design.netlist().stages().get(0);
    }
  }

  /** Any receiver. */
  @State(Scope.Thread)
  public static class AnyBatch extends Batch {
    @Param({"LTE_MAX_LOG", "LTE_TABLE", "SIXTEEN_STATES", "LTE_FLOAT", "CDMA4", "CDMA4_FLOAT"})
    public Workload workload = Workload.LTE_MAX_LOG;

    @Setup
    public void setUp() {
      prepare(workload);
    }
  }

  /** A receiver with a detector. */
  @State(Scope.Thread)
  public static class MultiuserBatch extends Batch {
    @Param({"CDMA4", "CDMA4_FLOAT"})
    public Workload workload = Workload.CDMA4;

    @Setup
    public void setUp() {
      prepare(workload);
    }
  }

  @Benchmark
  public void sourceAndEncoder(AnyBatch batch, Counter counter) {
    batch.frames.generate(batch.point, 0, batch.datapath.lanes());
    counter.bits += batch.bits;
  }

  @Benchmark
  public void channelAndQuantizer(AnyBatch batch, Counter counter) {
    batch.datapath.load(batch.frames);
    counter.bits += batch.bits;
  }

  @Benchmark
  public void detector(MultiuserBatch batch, Counter counter) {
    batch.datapath.detect(batch.design.netlist().detection().orElseThrow());
    counter.bits += batch.bits;
  }

  @Benchmark
  public void decoder(AnyBatch batch, Counter counter) {
    Set<String> decoders = batch.design.link().scheme().blocks().keySet();
    for (Activation activation : batch.firstStage().activations()) {
      if (decoders.contains(activation.block())) {
        activation.runOn(batch.datapath);
      }
    }
    counter.bits += batch.bits;
  }

  @Benchmark
  public void decisions(AnyBatch batch, Counter counter) {
    batch.datapath.decide(batch.firstStage().decisions(), batch.decisions);
    counter.bits += batch.bits;
  }

  @Benchmark
  public List<FrameResult> wholeSimulation(AnyBatch batch, Counter counter) {
    counter.bits += batch.bits;
    return batch.engine.run(batch.point, 0, batch.datapath.lanes());
  }
}
