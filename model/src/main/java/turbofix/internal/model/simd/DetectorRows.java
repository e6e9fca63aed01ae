package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.detector.DetectorShape;

/**
 * Which of the detector's {@link Rows} holds what. A value's parts lie in rows that follow each
 * other. A system's rows are chosen by how many symbols it has: the plan never needs two systems of
 * one size at once.
 */
record DetectorRows(DetectorShape shape) {
  /** An elimination's estimate and weight, or the combiner's sums. */
  static final int WORK = 0;

  /** An elimination's gain, or the combiner's sums. */
  static final int SPARE = 3;

  /** What the combiner weighs each variance by. */
  static final int OWN = 6;

  private static final int FIRST_SYMBOL = 7;

  int soft(int symbol) {
    return FIRST_SYMBOL + symbol * (shape.parts() + 1);
  }

  int variance(int symbol) {
    return soft(symbol) + shape.parts();
  }

  /** Of u[i], in the system of these symbols. */
  int residual(List<Integer> system, int i) {
    return first(system.size()) + system.indexOf(i) * shape.parts();
  }

  /** Of P[i][j] in the upper triangle, or else of its conjugate P[j][i]. */
  int matrix(List<Integer> system, int i, int j) {
    int size = system.size();
    int row = system.indexOf(Math.min(i, j));
    int column = system.indexOf(Math.max(i, j));
    int within = row == column ? 0 : 1 + (column - row - 1) * shape.parts();
    return first(size) + size * shape.parts() + triangle(size) - triangle(size - row) + within;
  }

  /** Whether P[i][j] differs from what its rows hold. */
  boolean isConjugate(int i, int j) {
    return shape.complex() && i > j;
  }

  /** The symbols of the detector's input. */
  List<Integer> whole() {
    return IntStream.range(0, shape.symbols()).boxed().toList();
  }

  int count() {
    return first(shape.symbols() + 1);
  }

  private int first(int size) {
    return soft(shape.symbols())
        + IntStream.range(1, size).map(it -> it * shape.parts() + triangle(it)).sum();
  }

  private int triangle(int size) {
    return size + shape.parts() * size * (size - 1) / 2;
  }
}
