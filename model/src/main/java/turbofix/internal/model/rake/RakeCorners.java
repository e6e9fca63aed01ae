package turbofix.internal.model.rake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.TableSearch;
import turbofix.internal.model.step.Words;

/** The RAKE's test frames. */
record RakeCorners(Rake rake, Frames frames) {
  private static final int WORDS_IN_AN_OCTAVE = 48;

  /** Scales u so that most LLRs stay below full scale, where an error of one step shows. */
  private static final double QUIET = 0.5;

  List<Words> all() {
    List<Words> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      corners.add(frames.fill(pattern, pattern.description(), Frames.SHORT, false));
      for (Pin pin : frames.inputs()) {
        String name = pin.name() + ": " + pattern.description();
        int[] values = frames.fill(pattern, name, Frames.SHORT, false).input(pin.name());
        Words mixed = paths(name, Frames.SHORT, 2);
        mixed.inputs().put(pin.name(), values);
        corners.add(mixed);
      }
    }
    for (int bits = 1; bits < format("precision").width(); bits++) {
      String name = "random paths, with precisions of up to " + bits + " bits";
      corners.add(paths(name, WORDS_IN_AN_OCTAVE, format("precision").toReal(1L << bits)));
    }
    return corners;
  }

  List<Words> tableWords() {
    Format p = format("precision");
    return new TableSearch(rake, Set.of("variance", "confidence"), frames.patterns())
        .find(
            () ->
                paths("", frames.steps(), p.toReal(2L << frames.patterns().below(p.width() - 1))));
  }

  /** Weights of the usual size, and precisions that are spread from zero to {@code largest}. */
  private Words paths(String name, int steps, double largest) {
    Patterns patterns = frames.patterns();
    Words frame = frames.fill(Pattern.ZEROS, name, steps, false);
    Arrays.setAll(
        frame.input("precision"),
        i -> (int) format("precision").quantize(largest * Math.abs(patterns.real())));
    double statistic = QUIET * Math.min(largest, Math.sqrt(largest));
    patterns.spread(frame.input("statistic"), format("statistic"), statistic);
    patterns.spread(frame.input("tap"), format("tap"), 1);
    patterns.spread(frame.input("share"), format("share"), 1);
    return frame;
  }

  private Format format(String signal) {
    return rake.signal(signal).format();
  }
}
