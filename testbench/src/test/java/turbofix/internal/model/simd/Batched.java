package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    Map<String, double[]> cast = new HashMap<>();
    for (Graph.Pin pin : graph.inputs()) {
      // A receiver's memory holds only what a cast gives.
      cast.put(
          pin.name(),
          IntStream.of(inputs.get(pin.name())).mapToDouble(pin.signal().format()::fit).toArray());
    }
    Map<String, double[]> outputs = runOn(graph, cast, steps);
    return outputs == null
        ? null
        : outputs.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    it -> DoubleStream.of(it.getValue()).mapToInt(value -> (int) value).toArray()));
  }

  /** The same on a float graph's values, or on a bit-true graph's stored integers. */
  public static Map<String, double[]> runOn(Graph graph, Map<String, double[]> inputs, int steps) {
    Wiring wiring = new Wiring();
    Map<String, Port> ports = new HashMap<>();
    for (Graph.Pin pin :
        Stream.concat(graph.inputs().stream(), graph.outputs().stream()).toList()) {
      int length = pin.count() * (pin.once() ? 1 : steps);
      ports.put(pin.name(), wiring.newValues(pin.name(), pin.signal().format(), length));
    }
    int size = wiring.finish(new int[0], List.of(), List.of()).memorySize();
    LaneType type = graph.isFloat() ? LaneType.DOUBLE : LaneType.INT;
    SoftMemory memory = SoftMemory.of(type, size, VECTOR_BITS / Integer.SIZE);
    int lane = memory.frames() - 1;
    graph
        .inputs()
        .forEach(pin -> memory.write(ports.get(pin.name()), lane, inputs.get(pin.name())));
    String before = System.getProperty(VectorApi.SWITCH, "");
    System.setProperty(VectorApi.SWITCH, "on");
    try {
      new StepKernels(graph, ports, Map.of(), memory, VECTOR_BITS).run();
    } catch (LaneOverflow tooWide) {
      return null;
    } finally {
      System.setProperty(VectorApi.SWITCH, before);
    }
    Map<String, double[]> outputs = new HashMap<>();
    graph
        .outputs()
        .forEach(pin -> outputs.put(pin.name(), memory.read(ports.get(pin.name()), lane)));
    return outputs;
  }
}
