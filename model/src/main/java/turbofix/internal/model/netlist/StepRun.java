package turbofix.internal.model.netlist;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.Step;

/** A run of one of a {@link StepBlock}'s steps. An input that is shorter than the run repeats. */
public record StepRun(String block, Step step, Map<String, Port> inputs, Map<String, Port> outputs)
    implements PlainRun {
  public StepRun {
    inputs = Collections.unmodifiableMap(new TreeMap<>(inputs));
    outputs = Collections.unmodifiableMap(new TreeMap<>(outputs));
  }

  public static Activation of(
      SimpleBlock block, Map<String, Port> inputs, Map<String, Port> outputs) {
    return new StepRun(block.name(), block.step(), inputs, outputs);
  }

  /** The port of an input or an output. */
  public Port port(String name) {
    return Objects.requireNonNull((inputs.containsKey(name) ? inputs : outputs).get(name), name);
  }

  @Override
  public boolean flag() {
    return step.flag();
  }

  @Override
  public String purpose() {
    return step.purpose();
  }

  @Override
  public Runnable bindFixed(Function<Port, int[]> arrayOf, Probe probe) {
    return step.bindFixed(name -> arrayOf.apply(port(name)), probe);
  }

  @Override
  public Runnable bindFloat(Function<Port, double[]> arrayOf) {
    return step.bindFloat(name -> arrayOf.apply(port(name)));
  }
}
