package turbofix.internal.model.netlist;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;

/**
 * A run of a part that exists in float alone. In a bit-true receiver it takes the values that its
 * inputs' words stand for, and its results are rounded into their ports' formats.
 *
 * @param work is given each port's array by name, and returns what one frame takes
 */
public record FloatRun(
    String block,
    Map<String, Port> inputs,
    Map<String, Port> outputs,
    Function<Function<String, double[]>, Runnable> work)
    implements PlainRun {
  public FloatRun {
    inputs = Collections.unmodifiableMap(new TreeMap<>(inputs));
    outputs = Collections.unmodifiableMap(new TreeMap<>(outputs));
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    return work.apply(
        name ->
            arrayOf.apply(
                Objects.requireNonNull(
                    (inputs.containsKey(name) ? inputs : outputs).get(name), name)));
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    IdentityHashMap<Port, double[]> reals = new IdentityHashMap<>();
    Function<Port, double[]> realsOf =
        port -> reals.computeIfAbsent(port, it -> new double[it.addresses().length]);
    Runnable inFloat = bindFloat(realsOf);
    return () -> {
      for (Port port : inputs.values()) {
        int[] stored = arrayOf.apply(port);
        Arrays.setAll(realsOf.apply(port), at -> port.format().toReal(stored[at]));
      }
      inFloat.run();
      for (Port port : outputs.values()) {
        double[] values = realsOf.apply(port);
        Arrays.setAll(arrayOf.apply(port), at -> (int) port.format().quantize(values[at]));
      }
    };
  }
}
