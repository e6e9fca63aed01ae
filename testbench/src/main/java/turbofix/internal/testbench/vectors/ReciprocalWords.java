package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import turbofix.internal.codegen.DetectorView;
import turbofix.internal.codegen.Field;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.testbench.vectors.Patterns.Pattern;

/**
 * Words that expose the entries of a complex detector's reciprocal table.
 *
 * <p>The search runs on two symbols, so its cost does not grow with the detector. Its words are
 * then set among symbols that are coupled to nothing, whose removal changes nothing.
 */
record ReciprocalWords(DetectorView view, Patterns patterns) {
  private static final DetectorShape PAIR = new DetectorShape(2, true, List.of(List.of(1)));

  List<Stimulus> find() {
    DetectorSpec whole = view.spec();
    List<Stimulus> words = new ArrayList<>();
    DetectorSpec spec =
        DetectorSpec.forFading(
            DetectorSettings.of(whole), PAIR, whole.filters(), whole.largestDiagonal(), 1);
    SymbolDetectorSubject pair =
        new SymbolDetectorSubject(
            new DetectorView(spec, TableSearch.WORDS, view.start(), view.later(), false));
    // The combiner's reciprocals have the same table, so it is searched only where it runs alone.
    boolean onlyCombines = whole.filters().equals(Set.of(Filter.MRC));
    TableSearch search =
        new TableSearch(
            pair,
            onlyCombines ? Set.of("mrc_inverse", "mrc_reciprocal") : Set.of("reciprocal"),
            patterns);
    for (boolean first : view.ports().hasTuser() ? List.of(true, false) : List.of(false)) {
      if (onlyCombines || (first ? view.start() : view.later()) != Filter.MRC) {
        search.find(() -> candidates(pair, first)).forEach(word -> words.add(embed(word)));
      }
    }
    return words;
  }

  private Stimulus candidates(SymbolDetectorSubject pair, boolean first) {
    Stimulus frame =
        patterns.fillWords(Pattern.ANY_SIZE, pair.ports(), "", TableSearch.WORDS, first);
    int[] matrix = frame.input("matrix");
    Arrays.setAll(matrix, at -> matrix[at] < 0 ? ~matrix[at] : matrix[at]);
    return frame;
  }

  /** The pair becomes symbol 0 and the last one that is wanted, which are in no group together. */
  private Stimulus embed(Stimulus pair) {
    int symbols = view.spec().users();
    List<List<Integer>> groups = view.spec().shape().groups();
    int wanted = groups.get(groups.size() - 1).get(0);
    Map<String, int[]> inputs = new HashMap<>();
    for (Field field : view.ports().inputs()) {
      int[] from = pair.input(field.name());
      int[] into = new int[field.count()];
      if (field.name().equals("matrix")) {
        into[0] = from[0];
        System.arraycopy(from, 1, into, 2 * wanted - 1, 2);
        into[wanted * (2 * symbols - wanted)] = from[3];
      } else {
        int parts = from.length / 2;
        System.arraycopy(from, 0, into, 0, parts);
        System.arraycopy(from, parts, into, wanted * parts, parts);
      }
      inputs.put(field.name(), into);
    }
    return new Stimulus(pair.frame(), inputs);
  }
}
