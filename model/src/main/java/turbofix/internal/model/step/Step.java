package turbofix.internal.model.step;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.lanes.Range;

/** One thing that a block does with each step, bit-true and in float. Its graphs are made once. */
public class Step {

  private final String block;
  private final List<SignalSpec> declared;
  private final List<Consumer<Graph>> bodies;
  private final @Nullable Graph[] graphs = new Graph[2];
  private final @Nullable ScalarCode[] compiled = new ScalarCode[2];
  private @Nullable List<SignalSpec> signals;

  /**
   * Takes the two descriptions of a step, which must share no arithmetic.
   *
   * @param declared the block's table of signals, in dataflow order
   */
  public Step(
      String block, List<SignalSpec> declared, Consumer<Graph> fixed, Consumer<Graph> real) {
    Set<String> names = new HashSet<>();
    for (SignalSpec signal : declared) {
      if (!names.add(signal.name())) {
        throw new IllegalArgumentException(
            "the " + block + " declares " + signal.name() + " twice");
      }
    }
    this.block = block;
    this.declared = List.copyOf(declared);
    bodies = List.of(fixed, real);
  }

  /** The flag that makes the block's hardware take this step. */
  public boolean flag() {
    return false;
  }

  /** What sets it apart from the block's other steps, for a frame's description. */
  public String purpose() {
    return "";
  }

  public final Graph graph() {
    return graph(0);
  }

  public final Graph floatGraph() {
    return graph(1);
  }

  /** Whether it gives a probe any value of a signal. */
  public final boolean stores(String signal) {
    return compiled(0).links.signals().stream().anyMatch(it -> it.name().equals(signal));
  }

  /** The table of signals, without the overflows and ties that the graph's ranges rule out. */
  public final synchronized List<SignalSpec> signals() {
    if (signals == null) {
      Map<String, Integer> possible = new HashMap<>();
      for (Graph part : graph().withUnits()) {
        for (Node node : part.nodes()) {
          if (node.op() instanceof Op.Store store) {
            possible.merge(
                store.signal().name(), eventsOf(store, node.operand(0)), (a, b) -> a | b);
          }
        }
      }
      signals = declared.stream().map(it -> it.only(possible.getOrDefault(it.name(), -1))).toList();
    }
    return signals;
  }

  private static int eventsOf(Op.Store store, Node exact) {
    // A double may round a range's end inward, so each moves out by a little more than that.
    double scale = Math.scalb(1.0, -store.fraction());
    Range range = exact.range();
    double slack = range.magnitude() < 1L << 53 ? 0 : Math.ulp((double) range.magnitude());
    return store
        .signal()
        .only(0)
        .within(
            ((double) range.low() - slack) * scale,
            ((double) range.high() + slack) * scale,
            store.fraction())
        .possible();
  }

  /** Returns the bit-true work on arrays of stored integers, which it asks for by port. */
  public final Runnable bindFixed(Function<String, int[]> arrayOf, Probe probe) {
    return new ScalarModel(compiled(0), arrayOf, signals(), probe);
  }

  /** The same in float. A block may put a plain model of its own in the graph's place. */
  public Runnable bindFloat(Function<String, double[]> arrayOf) {
    return new ScalarModel(compiled(1), arrayOf, List.of(), Probe.OFF);
  }

  /** Runs one frame, and returns its outputs by name. */
  public final Map<String, int[]> run(Map<String, int[]> inputs, int steps, Probe probe) {
    Map<String, int[]> outputs = new LinkedHashMap<>();
    graph().outputs().forEach(pin -> outputs.put(pin.name(), new int[steps * pin.count()]));
    bindFixed(name -> either(outputs, inputs, name), probe).run();
    return outputs;
  }

  public final Map<String, double[]> runFloat(Map<String, double[]> inputs, int steps) {
    Map<String, double[]> outputs = new LinkedHashMap<>();
    floatGraph().outputs().forEach(pin -> outputs.put(pin.name(), new double[steps * pin.count()]));
    bindFloat(name -> either(outputs, inputs, name)).run();
    return outputs;
  }

  private static <T> T either(Map<String, T> outputs, Map<String, T> inputs, String name) {
    return Objects.requireNonNull((outputs.containsKey(name) ? outputs : inputs).get(name), name);
  }

  private synchronized Graph graph(int form) {
    Graph graph = graphs[form];
    if (graph == null) {
      graph = new Graph(block, "", form == 1);
      bodies.get(form).accept(graph);
      graph.finish();
      graphs[form] = graph;
    }
    return graph;
  }

  private synchronized ScalarCode compiled(int form) {
    ScalarCode code = compiled[form];
    if (code == null) {
      code = new ScalarCode(graph(form), new ScalarCode.Links());
      compiled[form] = code;
    }
    return code;
  }
}
