package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.step.Graph;

/** Lets a test of another package run a step's kernels. */
public final class Batched {
  private static final int VECTOR_BITS = 128;

  private Batched() {}

  /** Returns the outputs for one frame in the last lane, or null if no kernel would be exact. */
  public static Map<String, int[]> run(Graph graph, Map<String, int[]> inputs, int steps) {
    Wiring wiring = new Wiring();
    Map<String, Port> ports = new HashMap<>();
    for (Graph.Pin pin :
        Stream.concat(graph.inputs().stream(), graph.outputs().stream()).toList()) {
      int length = pin.count() * (pin.once() ? 1 : steps);
      ports.put(pin.name(), wiring.newValues(pin.name(), pin.signal().format(), length));
    }
    int size = wiring.finish(new int[0], List.of(), List.of()).memorySize();
    SoftMemory memory = SoftMemory.of(LaneType.INT, size, VECTOR_BITS / Integer.SIZE);
    int lane = memory.frames() - 1;
    for (Graph.Pin pin : graph.inputs()) {
      // A receiver's memory holds only what a cast gives.
      Format format = pin.signal().format();
      int[] cast = IntStream.of(inputs.get(pin.name())).map(it -> (int) format.fit(it)).toArray();
      memory.writeStored(ports.get(pin.name()), lane, cast);
    }
    String before = System.getProperty(VectorApi.SWITCH, "");
    System.setProperty(VectorApi.SWITCH, "on");
    try {
      new StepKernels(graph, ports, Map.of(), memory, VECTOR_BITS).run();
    } catch (LaneOverflow tooWide) {
      return null;
    } finally {
      System.setProperty(VectorApi.SWITCH, before);
    }
    Map<String, int[]> outputs = new HashMap<>();
    for (Graph.Pin pin : graph.outputs()) {
      outputs.put(pin.name(), new int[steps * pin.count()]);
      memory.readStored(ports.get(pin.name()), lane, outputs.get(pin.name()));
    }
    return outputs;
  }
}
