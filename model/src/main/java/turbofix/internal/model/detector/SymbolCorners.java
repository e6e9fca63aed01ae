package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph.Pin;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.TableSearch;
import turbofix.internal.model.step.Words;

/** The test frames of the detector of complex symbols, whatever its groups. */
record SymbolCorners(Detector detector, Frames frames) {
  private static final int CORNER_STEPS = 8;
  private static final int CHANNEL_WORDS = 256;

  /** Random channels lie up to this many octaves below the strongest that the formats hold. */
  private static final int OCTAVES = 12;

  private static final DetectorShape PAIR = new DetectorShape(2, true, List.of(List.of(1)));

  List<Words> all() {
    List<Words> corners = new ArrayList<>();
    for (boolean first : flags()) {
      for (Pattern pattern : Pattern.values()) {
        String name = pattern.description();
        corners.add(frames.fill(pattern, name + ", also in the matrix", CORNER_STEPS, first));
        corners.add(withChannels(frames.fill(pattern, name, CORNER_STEPS, first), false));
      }
      // Where a frame has one matrix, many short frames take the place of a long one.
      int steps =
          Math.min(frames.steps(), detector.use().oneMatrix() ? CORNER_STEPS : CHANNEL_WORDS);
      for (int done = 0; done < CHANNEL_WORDS; done += steps) {
        Words frame = frames.fill(Pattern.ZEROS, "random channels", steps, first);
        if (detector.use().takesBeliefs()) {
          frames.patterns().spread(frame.input("soft"), detector.spec().soft(), 1);
          frames.patterns().spread(frame.input("variance"), detector.spec().variance(), 1);
        }
        corners.add(withChannels(frame, true));
      }
    }
    return corners;
  }

  private List<Boolean> flags() {
    return detector.step(true).flag() ? List.of(true, false) : List.of(false);
  }

  /** Makes each matrix H^H H for an H of any strength, and if asked its u of the size to match. */
  private Words withChannels(Words frame, boolean withInput) {
    DetectorSpec spec = detector.spec();
    Patterns patterns = frames.patterns();
    int n = spec.users();
    int[] matrix = frame.input("matrix");
    int matrices = matrix.length / spec.shape().matrixLength();
    int at = 0;
    for (int drawn = 0; drawn < matrices; drawn++) {
      double gain = Math.scalb(spec.largestDiagonal(), -patterns.below(OCTAVES));
      double[][] columns = new double[n][2 * n];
      for (double[] column : columns) {
        Arrays.setAll(column, i -> patterns.real() * Math.sqrt(gain / n));
      }
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          for (int part = 0; part < spec.shape().parts(i, j); part++) {
            matrix[at++] = (int) spec.matrix().quantize(inner(columns[i], columns[j], part));
          }
        }
      }
      if (withInput) {
        int[] u = new int[frame.input("input").length / matrices];
        patterns.spread(u, spec.input(), gain + Math.sqrt(gain));
        System.arraycopy(u, 0, frame.input("input"), drawn * u.length, u.length);
      }
    }
    return frame;
  }

  /** One part of a^H b. */
  private static double inner(double[] a, double[] b, int part) {
    double sum = 0;
    for (int i = 0; i < a.length; i += 2) {
      sum += part == 0 ? a[i] * b[i] + a[i + 1] * b[i + 1] : a[i] * b[i + 1] - a[i + 1] * b[i];
    }
    return sum;
  }

  /**
   * Words that expose the entries of the reciprocal's table. The search runs on two symbols, so its
   * cost does not grow with the detector. Its words are then set among symbols that are coupled to
   * nothing, whose removal changes nothing.
   */
  List<Words> tableWords() {
    DetectorSpec whole = detector.spec();
    Detector.Use use = detector.use();
    Detector pair =
        new Detector(
            DetectorSpec.forFading(
                DetectorSettings.of(whole, whole.input()),
                PAIR,
                whole.filters(),
                whole.largestDiagonal(),
                1),
            new Detector.Use(use.start(), use.later(), false, false));
    Frames pairs = new Frames(frames.patterns(), pair.step().graph().inputs(), TableSearch.WORDS);
    // The combiner's reciprocals have the same table, so it is searched only where it runs alone.
    boolean onlyCombines = whole.filters().equals(Set.of(Filter.MRC));
    Set<String> signals =
        onlyCombines ? Set.of("mrc_inverse", "mrc_reciprocal") : Set.of("reciprocal");
    TableSearch search = new TableSearch(pair, signals, frames.patterns());
    List<Words> words = new ArrayList<>();
    for (boolean first : flags()) {
      if (onlyCombines || (first ? use.start() : use.later()) != Filter.MRC) {
        search.find(() -> candidates(pairs, first)).forEach(word -> words.add(embed(word)));
      }
    }
    return words;
  }

  private static Words candidates(Frames pairs, boolean first) {
    Words frame = pairs.fill(Pattern.ANY_SIZE, "", TableSearch.WORDS, first);
    int[] matrix = frame.input("matrix");
    Arrays.setAll(matrix, at -> matrix[at] < 0 ? ~matrix[at] : matrix[at]);
    return frame;
  }

  /** The pair becomes symbol 0 and the last one that is wanted, which are in no group together. */
  private Words embed(Words pair) {
    int symbols = detector.spec().users();
    List<List<Integer>> groups = detector.spec().shape().groups();
    int wanted = groups.get(groups.size() - 1).get(0);
    Map<String, int[]> inputs = new HashMap<>();
    for (Pin pin : frames.inputs()) {
      int[] from = pair.input(pin.name());
      int[] into = new int[pin.count()];
      if (pin.name().equals("matrix")) {
        into[0] = from[0];
        System.arraycopy(from, 1, into, 2 * wanted - 1, 2);
        into[wanted * (2 * symbols - wanted)] = from[3];
      } else {
        int parts = from.length / 2;
        System.arraycopy(from, 0, into, 0, parts);
        System.arraycopy(from, parts, into, wanted * parts, parts);
      }
      inputs.put(pin.name(), into);
    }
    return new Words(pair.name(), 1, pair.flag(), inputs);
  }
}
