package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

/** The batched path of the ready receivers for antennas, under the launcher's JVM options. */
class AntennaKernelsTest {
  private static final int VECTORS = 3000;
  private static final int SMALLEST_OBJECT_BYTES = 16;
  private static final int MOST_BATCHES = 20;

  private static Design load(String name, String overrides) {
    Path file = Path.of("..", "designs", name + ".tfx");
    return DesignFile.load(file, List.of(overrides.split("; "))).design();
  }

  /** A format that grows past 32-bit lanes would send its block to the plain model, unnoticed. */
  @ParameterizedTest
  @ValueSource(
      strings = {"mimo-flat", "mimo-gstbc", "mimo-vblast", "stbc-cdma-k6-drake", "wnra-qam16"})
  void onlyTheQuantiserHasNoKernels(String name) {
    assertThat(Engine.describePath(load(name, "system.iterations=2"), Model.FIXED))
        .startsWith("SIMD")
        .doesNotContainPattern("plain (?!quantiser)");
  }

  @Test
  void aFewBatchesAreWorthTheKernels() {
    Design design = load("stbc-cdma-k6-drake", "system.iterations=4");
    int lanes = Engine.of(design, Model.FIXED).batchSize();

    assertThat(Engine.forRun(design, Model.FIXED, 256).batchSize()).isEqualTo(lanes);
    assertThat(Engine.forRun(design, Model.FIXED, 2).batchSize()).isLessThan(lanes);
  }

  /**
   * It counts a frame's whole way, from its data to its errors. Vectors are objects until the JIT
   * has compiled their kernel, so the batches go on until that is done.
   */
  @Tag("fresh-jvm")
  @ParameterizedTest
  @CsvSource({
    "mimo-gstbc, 1, mimo.transmit=2; mimo.receive=1",
    "stbc-cdma-k4-drake, 1, system.users=2; stbc.paths=2",
    "wnra-gf4, 2/3, system.users=1"
  })
  void aFrameAllocatesNothingForEachVector(String name, String bitsInAVector, String smaller) {
    String frame = "system.frame=%s*%s".formatted(VECTORS, bitsInAVector);
    Engine engine = Engine.of(load(name, smaller + "; system.iterations=2; " + frame), Model.FIXED);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long limit = VECTORS * SMALLEST_OBJECT_BYTES / 4;

    long perFrame = limit;
    for (int batch = 0; batch < MOST_BATCHES && perFrame >= limit; batch++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      engine.run(new OperatingPoint(1, 5), 0, engine.batchSize());
      perFrame = (threads.getCurrentThreadAllocatedBytes() - before) / engine.batchSize();
    }

    assertThat(perFrame).isPositive().isLessThan(limit);
  }

  /**
   * A block reads a symmetric format's most negative code as its neighbour, and a kernel does not
   * look for that code. They are equal only as long as nothing can store it.
   */
  @ParameterizedTest
  @CsvSource({
    "mimo-flat, system.exchange=posterior",
    "mimo-gstbc-r34, system.exchange=extrinsic",
    "stbc-cdma-k4-drake, 'rake.tap=s(9,6) saturate'",
    "wnra-qam16, 'decoder.metric=s(12,3) saturate'"
  })
  void eachValueIsReadInTheFormatThatStoredIt(String name, String more) {
    String distinct =
        "; decoder.extrinsic=s(9,2) saturate; decoder.posterior=s(10,2) wrap"
            + "; detector.residual=s(16,5) saturate; detector.soft=s(8,6) saturate";
    Netlist netlist = load(name, "system.frame=40; " + more + distinct).netlist();
    Format[] stored = new Format[netlist.memorySize()];
    Stream.concat(
            netlist.inlets().stream().map(Inlet::port),
            netlist.activations().stream().flatMap(run -> run.outputs().values().stream()))
        .forEach(port -> Arrays.stream(port.addresses()).forEach(at -> stored[at] = port.format()));

    for (Activation run : netlist.activations()) {
      for (Port port : run.inputs().values()) {
        assertThat(Arrays.stream(port.addresses()).filter(at -> at != Port.ZERO))
            .as("%s reads %s", run.block(), port.signal())
            .allMatch(at -> port.format().equals(stored[at]));
      }
    }
  }
}
