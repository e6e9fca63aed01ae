package turbofix.internal.model.receiver;

import java.util.List;

/**
 * A quantity that a {@link Gauge} reads in each frame, and that a simulation averages.
 *
 * @param name in lower case with underscores, as results show it
 * @param meaning a phrase, such as "the phase estimate less the true phase"
 * @param unit empty for a pure number
 * @param alignment a sentence on what the truth was used to put right before scoring; or empty
 * @param axis what a curve runs along within the frame, such as "symbol"; empty for a single value
 * @param positions a curve's places on that axis; empty for a single value
 */
public record Measure(
    String name,
    Kind kind,
    String meaning,
    String unit,
    String alignment,
    String axis,
    List<Double> positions) {
  /** What is made of the frames' values. */
  public enum Kind {
    /** An estimate less the truth. It gives the bias and the mean square error. */
    ERROR,
    MEAN,
    /** 1 in a frame that has some property, and else 0. */
    SHARE
  }

  public Measure {
    positions = List.copyOf(positions);
    if (!name.matches("[a-z][a-z0-9_]*") || axis.isEmpty() != positions.isEmpty()) {
      throw new IllegalArgumentException(
          name + ": a measure needs a plain name, and a curve both an axis and positions");
    }
  }

  public static Measure error(String name, String meaning, String unit) {
    return new Measure(name, Kind.ERROR, meaning, unit, "", "", List.of());
  }

  public static Measure mean(String name, String meaning, String unit) {
    return new Measure(name, Kind.MEAN, meaning, unit, "", "", List.of());
  }

  public static Measure share(String name, String meaning) {
    return new Measure(name, Kind.SHARE, meaning, "", "", "", List.of());
  }

  /** The same, scored after what this sentence says. */
  public Measure aligned(String sentence) {
    return new Measure(name, kind, meaning, unit, sentence, axis, positions);
  }

  /** The same as a curve. Each position is a row of the results, so keep to some dozens. */
  public Measure along(String what, List<Double> places) {
    return new Measure(name, kind, meaning, unit, alignment, what, places);
  }

  public boolean isCurve() {
    return !positions.isEmpty();
  }

  /** How many values one reading has. */
  public int size() {
    return Math.max(1, positions.size());
  }
}
