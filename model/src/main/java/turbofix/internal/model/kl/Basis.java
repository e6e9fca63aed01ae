package turbofix.internal.model.kl;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/**
 * A linear estimator along one axis, in three steps: {@code c = analysis^H y}, a weight of {@code
 * strength / (strength + N0)} on each coefficient, and then {@code synthesis c}.
 *
 * @param analysis a row for each observation, and a column for each coefficient
 * @param synthesis a row for each estimate
 * @param strengths the variance that the gains give each coefficient
 */
public record Basis(ZMatrixRMaj analysis, ZMatrixRMaj synthesis, double[] strengths) {
  /** For an axis of one point. */
  public static final Basis ONE =
      new Basis(CommonOps_ZDRM.identity(1), CommonOps_ZDRM.identity(1), new double[] {1});

  /**
   * The Wiener filter. The gains are {@code observed g} where they are seen, and {@code wanted g}
   * where they are estimated, for a white g.
   *
   * @param least coefficients up to this share of the strongest's variance are left out
   */
  public static Basis wiener(ZMatrixRMaj observed, ZMatrixRMaj wanted, double least) {
    Eigen eigen = Eigen.of(Matrices.times(Matrices.adjoint(observed), observed));
    double[] strengths = Arrays.copyOf(eigen.values(), eigen.rank(least));
    ZMatrixRMaj turn =
        Matrices.scaled(eigen.vectors(), strengths.length, it -> 1 / Math.sqrt(strengths[it]));
    return new Basis(Matrices.times(observed, turn), Matrices.times(wanted, turn), strengths);
  }

  public int rank() {
    return strengths.length;
  }

  /** Drops its last coefficients, or adds some that are always zero. */
  public Basis withRank(int rank) {
    return new Basis(
        Matrices.scaled(analysis, rank, it -> 1),
        Matrices.scaled(synthesis, rank, it -> 1),
        Arrays.copyOf(strengths, rank));
  }

  /** Estimates a linear function of what this one does. */
  public Basis through(ZMatrixRMaj map) {
    return new Basis(analysis, Matrices.times(map, synthesis), strengths);
  }

  /** The same with the weights for one N0 built into its synthesis. */
  public Basis weighedFor(double noise) {
    return new Basis(
        analysis,
        Matrices.scaled(synthesis, rank(), it -> strengths[it] / (strengths[it] + noise)),
        strengths);
  }
}
