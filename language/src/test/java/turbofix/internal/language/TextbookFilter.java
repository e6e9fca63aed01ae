package turbofix.internal.language;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One user's real decision-feedback filter, straight from Zhang et al.'s (20) to (23). */
final class TextbookFilter {
  private final int chips;
  private final double[] weights;
  private final double[][] covariance;

  /** The first taps are on so many chips. */
  TextbookFilter(int chips, int taps) {
    this.chips = chips;
    weights = new double[taps];
    covariance = new double[taps][taps];
    IntStream.range(0, taps).forEach(i -> covariance[i][i] = 1 / 0.04);
  }

  double output(double[] u) {
    return dot(weights, u, 0, u.length);
  }

  void nlms(double[] u, double reference, double step) {
    double error = Math.abs(reference) * (reference - output(u));
    double forward = 1e-5 + dot(u, u, 0, chips);
    double backward = 1e-5 + dot(u, u, chips, u.length);
    for (int i = 0; i < u.length; i++) {
      weights[i] += step * error * u[i] / (i < chips ? forward : backward);
    }
  }

  void rls(double[] u, double reference) {
    double error = Math.abs(reference) * (reference - output(u));
    double[] product = Stream.of(covariance).mapToDouble(row -> dot(row, u, 0, u.length)).toArray();
    double divisor = 1 + dot(u, product, 0, u.length);
    for (int i = 0; i < u.length; i++) {
      weights[i] += error * product[i] / divisor;
      for (int j = 0; j < u.length; j++) {
        covariance[i][j] -= product[i] * product[j] / divisor;
      }
    }
  }

  /** Equations (26) and (27), over some of the symbols. */
  static double slope(double[] y, double[] b, int from, int to) {
    double gain = dot(b, y, from, to) / (to - from);
    double noise =
        IntStream.range(from, to).mapToDouble(m -> Math.pow(y[m] - gain * b[m], 2)).sum();
    return 2 * gain / (noise / (to - from));
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
