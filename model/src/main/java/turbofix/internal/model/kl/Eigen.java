package turbofix.internal.model.kl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/**
 * The eigenvalues of a Hermitian matrix from the largest down, with a vector in each column. It is
 * Jacobi's method. Frames and ROMs depend on each vector's phase, which no library promises to
 * keep.
 */
public record Eigen(double[] values, ZMatrixRMaj vectors) {
  private static final double NEGLIGIBLE = 1e-15;

  public static Eigen of(ZMatrixRMaj hermitian) {
    int size = hermitian.numRows;
    ZMatrixRMaj rest = hermitian.copy();
    ZMatrixRMaj vectors = CommonOps_ZDRM.identity(size);
    double floor = NEGLIGIBLE * size * CommonOps_ZDRM.elementMaxAbs(hermitian);
    for (boolean turned = true; turned; ) {
      turned = false;
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          double length = StrictMath.hypot(rest.getReal(p, q), rest.getImag(p, q));
          if (length > floor) {
            double angle =
                StrictMath.atan(2 * length / (rest.getReal(q, q) - rest.getReal(p, p))) / 2;
            double[] turn = {
              StrictMath.cos(angle),
              StrictMath.sin(angle),
              rest.getReal(p, q) / length,
              -rest.getImag(p, q) / length
            };
            turnColumns(vectors, p, q, turn);
            turnColumns(rest, p, q, turn);
            turnRows(rest, p, q, turn);
            turned = true;
          }
        }
      }
    }
    return sorted(rest, vectors);
  }

  private static void turnColumns(ZMatrixRMaj matrix, int p, int q, double[] turn) {
    for (int row = 0; row < matrix.numRows; row++) {
      mix(matrix.data, matrix.getIndex(row, p), matrix.getIndex(row, q), turn, 1);
    }
  }

  private static void turnRows(ZMatrixRMaj matrix, int p, int q, double[] turn) {
    for (int column = 0; column < matrix.numCols; column++) {
      mix(matrix.data, matrix.getIndex(p, column), matrix.getIndex(q, column), turn, -1);
    }
  }

  /** Gives one entry a phase, or its conjugate, and then rotates it with another. */
  private static void mix(double[] data, int p, int q, double[] turn, int sign) {
    double re = data[q] * turn[2] - sign * data[q + 1] * turn[3];
    double im = data[q + 1] * turn[2] + sign * data[q] * turn[3];
    data[q] = turn[1] * data[p] + turn[0] * re;
    data[q + 1] = turn[1] * data[p + 1] + turn[0] * im;
    data[p] = turn[0] * data[p] - turn[1] * re;
    data[p + 1] = turn[0] * data[p + 1] - turn[1] * im;
  }

  /** Values that differ by rounding alone keep their order. */
  private static Eigen sorted(ZMatrixRMaj diagonal, ZMatrixRMaj vectors) {
    int size = diagonal.numRows;
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(it -> (float) -diagonal.getReal(it, it)))
            .toList();
    ZMatrixRMaj columns = new ZMatrixRMaj(size, size);
    for (int to = 0; to < size; to++) {
      CommonOps_ZDRM.extract(vectors, 0, size, order.get(to), order.get(to) + 1, columns, 0, to);
    }
    return new Eigen(order.stream().mapToDouble(it -> diagonal.getReal(it, it)).toArray(), columns);
  }

  /** How many values are above this share of the largest. */
  public int rank(double share) {
    return (int) Arrays.stream(values).filter(it -> it > share * values[0]).count();
  }
}
