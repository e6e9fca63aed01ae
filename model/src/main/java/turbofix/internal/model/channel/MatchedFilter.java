package turbofix.internal.model.channel;

/**
 * What a receiver makes of a linear channel's samples: {@code u = H^H r / N0} for each vector and
 * {@code P = H^H H / N0} for each matrix, with the H and N0 that it believes in.
 */
public final class MatchedFilter {
  private final int rows;
  private final int columns;
  private final double[] scales;

  /** Vectors take the matrices in turn. */
  public MatchedFilter(int rows, int columns, int matrices) {
    this.rows = rows;
    this.columns = columns;
    scales = new double[matrices];
  }

  /**
   * Filters one frame. Where a matrix is so strong that P's diagonal would pass the ceiling, more
   * noise is believed for that matrix: clipping P or u instead would leave them at odds.
   *
   * @param u complex values, vector by vector
   * @param p each upper triangle row by row, with no imaginary part on the diagonal
   */
  public void filter(
      double[][] believed,
      double[] received,
      double noiseDensity,
      double ceiling,
      double[] u,
      double[] p) {
    int at = 0;
    for (int matrix = 0; matrix < scales.length; matrix++) {
      double[] h = believed[matrix];
      double strongest = 0;
      for (int i = 0; i < columns; i++) {
        strongest = Math.max(strongest, energy(h, i));
      }
      double scale = Math.min(1 / noiseDensity, ceiling / strongest);
      scales[matrix] = scale;
      for (int i = 0; i < columns; i++) {
        p[at++] = scale * energy(h, i);
        for (int j = i + 1; j < columns; j++, at += 2) {
          correlate(h, i, h, j, scale, p, at);
        }
      }
    }
    for (int vector = 0; vector < u.length / 2 / columns; vector++) {
      int matrix = vector % scales.length;
      for (int i = 0; i < columns; i++) {
        correlate(
            believed[matrix], i, received, vector, scales[matrix], u, 2 * (vector * columns + i));
      }
    }
  }

  private double energy(double[] h, int column) {
    double sum = 0;
    for (int k = 2 * column * rows; k < 2 * (column + 1) * rows; k++) {
      sum += h[k] * h[k];
    }
    return sum;
  }

  /** Writes the scaled inner product of column i of a, conjugated, and column j of b. */
  private void correlate(
      double[] a, int i, double[] b, int j, double scale, double[] into, int at) {
    double real = 0;
    double imaginary = 0;
    int left = 2 * i * rows;
    int right = 2 * j * rows;
    for (int k = 0; k < 2 * rows; k += 2) {
      real = real + a[left + k] * b[right + k] + a[left + k + 1] * b[right + k + 1];
      imaginary += a[left + k] * b[right + k + 1] - a[left + k + 1] * b[right + k];
    }
    into[at] = scale * real;
    into[at + 1] = scale * imaginary;
  }
}
