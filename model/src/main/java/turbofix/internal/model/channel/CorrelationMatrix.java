package turbofix.internal.model.channel;

import java.util.Arrays;
import turbofix.internal.model.DesignException;

/**
 * The checked correlation between spreading codes, or between antennas.
 *
 * @param factor F, where {@code F F^T} is the matrix
 */
public record CorrelationMatrix(double[][] entries, double[][] factor) {
  private static final double TOLERANCE = 1e-9;

  /** The matrix must have a row for each {@code member}. */
  public static CorrelationMatrix of(double[][] matrix, int size, String member) {
    requireCorrelation(matrix, size, member);
    return new CorrelationMatrix(copy(matrix), cholesky(matrix));
  }

  double sumOfSquares() {
    return Arrays.stream(entries).flatMapToDouble(Arrays::stream).map(c -> c * c).sum();
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  private static void requireCorrelation(double[][] matrix, int size, String member) {
    if (matrix.length != size || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
      throw refusal("must be %s by %s, one row for each %s".formatted(size, size, member));
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        String where = "row %s, column %s".formatted(i + 1, j + 1);
        if (!(Math.abs(matrix[i][j]) <= 1 + TOLERANCE)) {
          throw refusal("holds values from -1 to 1, not " + matrix[i][j]);
        }
        if (!(Math.abs(matrix[i][j] - (i == j ? 1 : matrix[j][i])) <= TOLERANCE)) {
          throw refusal("must be symmetric with 1 on its diagonal; see " + where);
        }
      }
    }
  }

  /**
   * Cholesky's method, with the largest pivot first so that it is stable for a singular matrix.
   * Frames depend on its every bit, which is why no library's version is used.
   */
  private static double[][] cholesky(double[][] matrix) {
    int size = matrix.length;
    double[][] rest = copy(matrix);
    double[][] factor = new double[size][size];
    for (int column = 0; column < size; column++) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
      }
      if (rest[pivot][pivot] <= TOLERANCE) {
        break;
      }
      double root = Math.sqrt(rest[pivot][pivot]);
      for (int i = 0; i < size; i++) {
        factor[i][column] = rest[i][pivot] / root;
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          rest[i][j] -= factor[i][column] * factor[j][column];
        }
      }
    }
    if (Arrays.stream(rest).flatMapToDouble(Arrays::stream).anyMatch(it -> Math.abs(it) > 1e-6)) {
      throw refusal("is not positive semidefinite, so no set of signals has it");
    }
    return factor;
  }

  private static DesignException refusal(String reason) {
    return new DesignException("channel.correlation", "the correlation matrix " + reason);
  }
}
