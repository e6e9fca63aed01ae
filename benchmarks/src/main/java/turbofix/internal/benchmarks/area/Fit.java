package turbofix.internal.benchmarks.area;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;

/** Finds the gates of each term by least squares on the relative errors. */
final class Fit {
  /**
   * Terms rise and fall together, so each is held near a textbook count: to double one costs as
   * much as this error in one design.
   */
  private static final double PULL = 0.08;

  private Fit() {}

  static Map<Term, Double> of(Path root, List<Measurement> measurements) {
    Term[] terms = Term.values();
    DMatrixRMaj rows = new DMatrixRMaj(measurements.size() + terms.length, terms.length);
    DMatrixRMaj wanted = new DMatrixRMaj(rows.numRows, 1);
    int row = 0;
    for (Measurement measured : measurements) {
      for (Circuit part : measured.estimate(root).parts().values()) {
        for (Term term : terms) {
          rows.add(row, term.ordinal(), part.count(term) / measured.gates());
        }
      }
      wanted.set(row++, 1);
    }
    for (Term term : terms) {
      rows.set(row, term.ordinal(), PULL / textbook(term));
      wanted.set(row++, PULL);
    }
    DMatrixRMaj gates = new DMatrixRMaj(terms.length, 1);
    CommonOps_DDRM.solve(rows, wanted, gates);
    Map<Term, Double> fitted = new EnumMap<>(Term.class);
    for (Term term : terms) {
      fitted.put(term, gates.get(term.ordinal()));
    }
    return fitted;
  }

  private static double textbook(Term term) {
    return switch (term) {
      case ADDER -> 6;
      case INCREMENT -> 2.5;
      case COMPARATOR, CONTROL -> 4;
      case LIMIT -> 1.5;
      case MULTIPLEXER -> 1;
      case MULTIPLIER -> 5;
      case TABLE -> 0.5;
    };
  }
}
