package turbofix.internal.model.kl;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.channel.GaussianNoise;

/** Complex matrices as values: each method returns a new one. */
public final class Matrices {
  private Matrices() {}

  /** Takes each entry's real and imaginary part, by row and column. */
  public static ZMatrixRMaj of(
      int rows, int columns, BiFunction<Integer, Integer, double[]> entry) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    for (int at = 0; at < rows * columns; at++) {
      System.arraycopy(entry.apply(at / columns, at % columns), 0, matrix.data, 2 * at, 2);
    }
    return matrix;
  }

  public static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  public static ZMatrixRMaj minus(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj difference = new ZMatrixRMaj(a.numRows, a.numCols);
    CommonOps_ZDRM.subtract(a, b, difference);
    return difference;
  }

  public static ZMatrixRMaj diagonal(int size, IntToDoubleFunction entry) {
    return scaled(CommonOps_ZDRM.identity(size), size, entry);
  }

  /** The x of {@code (a + loading I) x = b}. */
  public static ZMatrixRMaj solve(ZMatrixRMaj a, double loading, ZMatrixRMaj b) {
    ZMatrixRMaj x = new ZMatrixRMaj(a.numCols, b.numCols);
    CommonOps_ZDRM.solve(minus(a, diagonal(a.numRows, it -> -loading)), b, x);
    return x;
  }

  /** The mean of a matrix and its adjoint. */
  public static ZMatrixRMaj hermitian(ZMatrixRMaj a) {
    return scaled(minus(a, scaled(adjoint(a), a.numCols, it -> -1)), a.numCols, it -> 0.5);
  }

  /** The conjugate transpose. */
  public static ZMatrixRMaj adjoint(ZMatrixRMaj matrix) {
    return CommonOps_ZDRM.transposeConjugate(matrix, null);
  }

  /** So many columns, each times a factor of its own. Those that the matrix lacks are zero. */
  public static ZMatrixRMaj scaled(ZMatrixRMaj matrix, int columns, IntToDoubleFunction factor) {
    return of(
        matrix.numRows,
        columns,
        (row, column) ->
            column >= matrix.numCols
                ? new double[2]
                : new double[] {
                  factor.applyAsDouble(column) * matrix.getReal(row, column),
                  factor.applyAsDouble(column) * matrix.getImag(row, column)
                });
  }

  /** A row for each entry of {@code sources}: that row of the matrix, or zeros for -1. */
  public static ZMatrixRMaj rows(ZMatrixRMaj matrix, int[] sources) {
    return of(
        sources.length,
        matrix.numCols,
        (row, column) ->
            sources[row] < 0
                ? new double[2]
                : new double[] {
                  matrix.getReal(sources[row], column), matrix.getImag(sources[row], column)
                });
  }

  /** The sum of the entries' squared magnitudes. */
  public static double energy(ZMatrixRMaj matrix) {
    return Arrays.stream(matrix.data, 0, matrix.getDataLength()).map(it -> it * it).sum();
  }

  /** Independent complex normal entries of unit variance, drawn row by row. */
  public static ZMatrixRMaj normal(int rows, int columns, GaussianNoise random) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, at -> Math.sqrt(0.5) * random.next());
    return matrix;
  }
}
