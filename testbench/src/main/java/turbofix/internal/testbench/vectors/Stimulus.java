package turbofix.internal.testbench.vectors;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.Field;
import turbofix.internal.codegen.Ports;
import turbofix.internal.model.step.Patterns;

/** A frame's stored integers, by input name. */
record Stimulus(FrameInfo frame, Map<String, int[]> inputs) {
  int[] input(String name) {
    return Objects.requireNonNull(inputs.get(name));
  }

  /** Fills every input of a frame with one pattern. */
  static Stimulus filled(
      Patterns patterns, Patterns.Pattern pattern, Ports ports, FrameInfo frame) {
    Map<String, int[]> inputs = new HashMap<>();
    for (Field field : ports.inputs()) {
      int count = field.count() * (field.perFrame() ? 1 : frame.steps());
      inputs.put(field.name(), patterns.values(pattern, field.format(), count));
    }
    return new Stimulus(frame, inputs);
  }
}
