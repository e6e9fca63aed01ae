package turbofix.internal.model.kl;

import org.ejml.data.ZMatrixRMaj;

/** The covariance of a Kalman filter on constant gains. It depends on no sample. */
public final class TapTracker {
  private final double noise;
  private ZMatrixRMaj doubt;

  public TapTracker(ZMatrixRMaj covariance, double noise) {
    this.noise = noise;
    doubt = covariance;
  }

  /** That of a sample which sees the gains through one row of a matrix, about its prediction. */
  public double variance(ZMatrixRMaj matrix, int row) {
    ZMatrixRMaj seen = Matrices.rows(matrix, new int[] {row});
    return Math.max(
            0, Matrices.times(seen, Matrices.times(doubt, Matrices.adjoint(seen))).getReal(0, 0))
        + noise;
  }

  /** Takes such a sample in, and returns the column that its surprise is multiplied by. */
  public ZMatrixRMaj observe(ZMatrixRMaj matrix, int row) {
    double variance = variance(matrix, row);
    ZMatrixRMaj spread =
        Matrices.times(doubt, Matrices.adjoint(Matrices.rows(matrix, new int[] {row})));
    ZMatrixRMaj gain = Matrices.scaled(spread, 1, it -> 1 / variance);
    doubt = Matrices.minus(doubt, Matrices.times(gain, Matrices.adjoint(spread)));
    return gain;
  }
}
