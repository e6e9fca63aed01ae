package turbofix.internal.testbench.subjects;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.model.step.Patterns;

/** A frame's stored integers, by input name. */
public record Stimulus(FrameInfo frame, Map<String, int[]> inputs) {
  public int[] input(String name) {
    return Objects.requireNonNull(inputs.get(name));
  }

  /** The same corner case, which the block must end by itself. */
  Stimulus withoutTlast() {
    String text = frame.description() + ", with no tlast";
    return new Stimulus(
        new FrameInfo(text, frame.steps(), frame.user(), frame.flag(), false), inputs);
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
