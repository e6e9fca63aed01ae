package turbofix.internal.model.step;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Patterns.Pattern;

/**
 * Makes a block's test frames.
 *
 * @param steps the most that a frame may have
 */
public record Frames(Patterns patterns, List<Pin> inputs, int steps) {
  /** The steps of a frame that shows one pattern. */
  public static final int SHORT = 16;

  /** Fills every input with one pattern. An unsigned one takes the pattern's low bits. */
  public Words fill(Pattern pattern, String name, int wanted, boolean flag) {
    int length = Math.min(wanted, steps);
    Map<String, int[]> values = new HashMap<>();
    for (Pin pin : inputs) {
      Format format = pin.signal().format();
      int[] words = patterns.values(pattern, format, pin.count() * (pin.once() ? 1 : length));
      Arrays.setAll(words, i -> format.signed() ? words[i] : words[i] & (int) format.max());
      values.put(pin.name(), words);
    }
    return new Words(name, length, flag, values);
  }

  /** Fills every input with values that are evenly spread up to a magnitude. */
  public Words spread(String name, int wanted, DoubleSupplier largest) {
    Words frame = fill(Pattern.ZEROS, name, wanted, false);
    for (Pin pin : inputs) {
      patterns.spread(frame.input(pin.name()), pin.signal().format(), largest.getAsDouble());
    }
    return frame;
  }

  /** The same, for frames as long as those of a {@link TableSearch}. */
  public Frames forSearch() {
    return new Frames(patterns, inputs, TableSearch.WORDS);
  }
}
