package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Step;

/** Ports that lie one after another. Their addresses fall, so that no kernel can ignore them. */
final class FallingPorts {
  private int last = Port.DISCARD;

  Port next(String signal, Format format, int length) {
    last += length;
    return new Port(signal, format, IntStream.range(0, length).map(i -> last - i).toArray());
  }

  /** A run of a step between such ports. */
  StepRun run(Step step, int steps) {
    return new StepRun(
        step.graph().name(),
        step,
        each(step.graph().inputs(), steps),
        each(step.graph().outputs(), steps));
  }

  private Map<String, Port> each(List<Graph.Pin> pins, int steps) {
    Map<String, Port> ports = new HashMap<>();
    pins.forEach(
        it -> ports.put(it.name(), next(it.name(), it.signal().format(), steps * it.count())));
    return ports;
  }
}
