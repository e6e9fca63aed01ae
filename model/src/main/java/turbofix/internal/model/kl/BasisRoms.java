package turbofix.internal.model.kl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Rom;

/** The ROMs of one side of a {@link Smoothing}. An axis of one point needs none. */
final class BasisRoms {
  static final Format USUAL = Format.signed(11, 10);
  static final String HELP = "An entry of a ROM, after a shift that brings the largest below 1.";

  private final @Nullable Rom tones;
  private final List<Rom> times = new ArrayList<>();

  BasisRoms(Smoothing smoothing, Function<Basis, ZMatrixRMaj> side, Format entry) {
    ZMatrixRMaj across = side.apply(smoothing.tones());
    tones =
        smoothing.tones().equals(Basis.ONE)
            ? null
            : rom("tone_basis", "The basis across tones", entry, across, 2, 1);
    if (!smoothing.usual().time().equals(Basis.ONE)) {
      ZMatrixRMaj usual = side.apply(smoothing.usual().time());
      ZMatrixRMaj opening = side.apply(smoothing.pass(true).time());
      times.add(rom("time_basis", "The basis along time", entry, usual, 1, across.numRows));
      times.add(rom("pilot_basis", "That of the pilots alone", entry, opening, 1, across.numRows));
    }
  }

  /** Its binary point moves so that the format holds the largest entry as it would one below 1. */
  static Rom rom(
      String name, String meaning, Format entry, ZMatrixRMaj matrix, int parts, int hold) {
    double[][] rows = new double[matrix.numRows][parts * matrix.numCols];
    double largest = Double.MIN_NORMAL;
    for (int row = 0; row < rows.length; row++) {
      for (int at = 0; at < rows[row].length; at++) {
        rows[row][at] = matrix.data[matrix.getIndex(row, at / parts) + at % parts];
        largest = Math.max(largest, Math.abs(rows[row][at]));
      }
    }
    int fraction = entry.fraction() - Math.max(-12, Math.getExponent((float) largest) + 1);
    Format shifted = new Format(true, entry.width(), fraction, entry.rounding(), entry.overflow());
    return new Rom(name, meaning, shifted, rows, hold);
  }

  boolean hasTones() {
    return tones != null;
  }

  boolean hasTimes() {
    return !times.isEmpty();
  }

  /** This step's row across tones. */
  List<Complex> tone(Graph graph) {
    return tones == null
        ? List.of(Complex.real(graph.constant(1, 0)))
        : Complex.grouped(graph.read(tones), 2);
  }

  /** This step's row along time, by the flag. */
  List<Node> time(Graph graph, Node opening) {
    if (times.isEmpty() || opening.isConstant()) {
      return time(graph, !opening.isZero());
    }
    List<Node> first = time(graph, true);
    List<Node> later = time(graph, false);
    return Node.each(later.size(), it -> opening.select(first.get(it), later.get(it)));
  }

  List<Node> time(Graph graph, boolean opening) {
    return times.isEmpty() ? List.of(graph.constant(1, 0)) : graph.read(times.get(opening ? 1 : 0));
  }

  /** The product of both rows, in float: what each of a stream's coefficients stands for here. */
  List<Complex> both(Graph graph, boolean opening) {
    List<Node> time = time(graph, opening);
    return tone(graph).stream().flatMap(it -> time.stream().map(it::times)).toList();
  }
}
