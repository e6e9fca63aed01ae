package turbofix.internal.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.runner.FrameResult;

/** The receivers of samples or symbols, on one batch. The counter is {@link KernelBenchmark}'s. */
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class AntennaBenchmark {
  /** No receiver here stops early, so the speeds hardly depend on it. */
  private static final double EBN0_DB = 8;

  /** A shipped design and any overrides, with all its iterations. */
  @State(Scope.Thread)
  public static class Receiver extends KernelBenchmark.Batch {
    @Param({
      "mimo-gstbc",
      "mimo-vblast",
      "stbc-cdma-k4-drake",
      "wnra-gf8",
      "cdma-estimated",
      "st-spreading",
      "adaptive-nlms",
      "adaptive-rls",
      "turbo-equalizer",
      "blind-equalizer",
      "graph-equalizer",
      "turbo-sync",
      "turbo-sync sync.estimate=none",
      "em-cdma",
      "em-alamouti",
      "em-ofdm",
      "kl-ofdm"
    })
    public String name = "mimo-gstbc";

    @Param({"FIXED", "FLOAT"})
    public Model model = Model.FIXED;

    Activation[] runs = {};

    @Setup
    public void setUp() {
      List<String> words = List.of(name.split(" "));
      prepare(
          Program.shipped(Program.ROOT, words.get(0), words.subList(1, words.size())),
          model,
          EBN0_DB);
      runs =
          design.netlist().stages().stream()
              .flatMap(stage -> stage.activations().stream())
              .toArray(Activation[]::new);
    }
  }

  /** Every run of every block, with no source, channel or counts. */
  @Benchmark
  public void blocks(Receiver batch, KernelBenchmark.Counter counter) {
    for (Activation run : batch.runs) {
      run.runOn(batch.datapath);
    }
    counter.bits += batch.bits;
  }

  @Benchmark
  public List<FrameResult> whole(Receiver batch, KernelBenchmark.Counter counter) {
    counter.bits += batch.bits * batch.engine.burstLength();
    return batch.engine.run(batch.point, 0, batch.engine.batchSize());
  }
}
