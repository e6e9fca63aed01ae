package turbofix.internal.benchmarks.area;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import turbofix.internal.codegen.area.Area;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;
import turbofix.internal.codegen.core.AreaEstimate;

/**
 * Finds the gates or LUTs of each term by least squares on the relative errors.
 *
 * @param pull terms rise and fall together, so each is held near a textbook count: to double one
 *     costs as much as this error in one design
 */
record Fit(
    ToDoubleFunction<Area> cells,
    ToDoubleFunction<Term> weight,
    ToDoubleFunction<Term> textbook,
    double pull) {
  static final Fit GATES = new Fit(Area::gates, Term::gates, Fit::textbookGates, 0.08);
  static final Fit LUTS = new Fit(it -> it.fpga().luts(), Term::luts, Fit::textbookLuts, 0.2);

  Map<Term, Double> of(Path root, List<Measurement> measurements) {
    Term[] terms = Term.values();
    DMatrixRMaj rows = new DMatrixRMaj(measurements.size() + terms.length, terms.length);
    DMatrixRMaj wanted = new DMatrixRMaj(rows.numRows, 1);
    int row = 0;
    for (Measurement measured : measurements) {
      AreaEstimate estimate = measured.estimate(root);
      double all = cells.applyAsDouble(measured.area());
      // Memories and tables take cells that belong to no term.
      double others = cells.applyAsDouble(estimate.area());
      for (Circuit part : estimate.parts().values()) {
        for (Term term : terms) {
          rows.add(row, term.ordinal(), part.count(term) / all);
          others -= part.count(term) * weight.applyAsDouble(term);
        }
      }
      wanted.set(row++, 1 - others / all);
    }
    for (Term term : terms) {
      rows.set(row, term.ordinal(), pull / textbook.applyAsDouble(term));
      wanted.set(row++, pull);
    }
    DMatrixRMaj gates = new DMatrixRMaj(terms.length, 1);
    CommonOps_DDRM.solve(rows, wanted, gates);
    Map<Term, Double> fitted = new EnumMap<>(Term.class);
    for (Term term : terms) {
      fitted.put(term, gates.get(term.ordinal()));
    }
    return fitted;
  }

  private static double textbookLuts(Term term) {
    return switch (term) {
      case ADDER, COMPARATOR, CONTROL -> 1;
      case INCREMENT, MULTIPLEXER -> 0.5;
      case LIMIT, TABLE -> 0.2;
      case MULTIPLIER -> 0.02;
    };
  }

  private static double textbookGates(Term term) {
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
