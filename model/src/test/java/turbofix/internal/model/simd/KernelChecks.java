package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.engine.PlainRuns;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;

/** Compares a run's kernels with its plain model, in every lane and at every address. */
record KernelChecks(RandomSpecs random, PlainRun run, int vectorBits) {
  /**
   * Every other round keeps what the last one left. Inputs are mostly full-scale, or small. Throws
   * {@link LaneOverflow} if the run has no exact kernels.
   */
  void compareFixed(int rounds) {
    compareFixed(rounds, (round, port, isLastFrame, values) -> {});
  }

  /** Changes one frame's random values at an input. */
  interface Change {
    void apply(int round, Port port, boolean isLastFrame, int[] values);
  }

  void compareFixed(int rounds, Change change) {
    int width =
        ports()
            .mapToInt(it -> it.format().width() + (it.format().signed() ? 0 : 1))
            .max()
            .orElseThrow();
    LaneType storage = width <= Short.SIZE && random.flip() ? LaneType.SHORT : LaneType.INT;
    SoftMemory fast = SoftMemory.of(storage, addresses(), vectorBits / Short.SIZE);
    SoftMemory plain = SoftMemory.of(storage, addresses(), fast.frames());
    Runnable kernels = new RunKernels(fast, vectorBits).fixed(run);
    PlainRuns<int[]> model =
        PlainRuns.fixed(ReceiverProbe.OFF, plain::readStored, plain::writeStored);
    for (int round = 0; round < rounds; round++) {
      for (Port port : run.inputs().values()) {
        for (int lane = 0; lane < fast.frames() && round % 2 == 0; lane++) {
          int[] values = random.stored(port.addresses().length, port.format());
          int shrink = lane % 2 * random.between(0, port.format().width() - 1);
          Arrays.setAll(values, i -> isShared(port, i) ? 0 : values[i] >> shrink);
          change.apply(round, port, lane == fast.frames() - 1, values);
          fast.writeStored(port, lane, values);
          plain.writeStored(port, lane, values);
        }
      }
      kernels.run();
      model.run(run, fast.frames());
      assertThat(data(fast)).as(run.block()).isEqualTo(data(plain));
    }
  }

  void compareFloat(double deviation) {
    SoftMemory fast = SoftMemory.of(LaneType.DOUBLE, addresses(), vectorBits / Double.SIZE);
    SoftMemory plain = SoftMemory.of(LaneType.DOUBLE, addresses(), fast.frames());
    for (Port port : run.inputs().values()) {
      for (int lane = 0; lane < fast.frames(); lane++) {
        double[] values = random.gaussians(port.addresses().length, deviation);
        fast.write(port, lane, values);
        plain.write(port, lane, values);
      }
    }
    new RunKernels(fast, vectorBits).floating(run).run();
    PlainRuns.floating(plain::read, plain::write).run(run, fast.frames());
    assertThat((double[]) data(fast)).containsExactly((double[]) data(plain), within(1e-8));
  }

  private Object data(SoftMemory memory) {
    return memory.placeOf(ports().findFirst().orElseThrow()).bank().data();
  }

  /** Ports of several formats read the address that holds zero. */
  private static boolean isShared(Port port, int position) {
    return port.addresses()[position] == Port.ZERO;
  }

  private Stream<Port> ports() {
    return Stream.concat(run.inputs().values().stream(), run.outputs().values().stream());
  }

  private int addresses() {
    return 1 + ports().flatMapToInt(it -> Arrays.stream(it.addresses())).max().orElseThrow();
  }
}
