package turbofix.internal.model.ofdm;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.kl.Eigen;
import turbofix.internal.model.kl.Matrices;

/**
 * Rayleigh taps of unit power in all, as OFDM's tones see them. The cyclic prefix covers them.
 *
 * @param size the points of the transform
 * @param delays of each tap, in samples
 * @param modes the Karhunen-Loeve expansion of the taps' covariance
 */
public record DelayProfile(int size, List<Double> delays, Eigen modes) {
  public static final int MAX_TAPS = 64;
  public static final int MAX_TONES = 4096;
  private static final double TOLERANCE = 1e-9;

  /** One tap on one tone. */
  public static final DelayProfile FLAT = of(1, List.of(0.0), CommonOps_ZDRM.identity(1));

  /** Takes the taps' covariance at any scale. */
  public static DelayProfile of(int size, List<Double> delays, ZMatrixRMaj covariance) {
    int taps = delays.size();
    double power = IntStream.range(0, taps).mapToDouble(it -> covariance.getReal(it, it)).sum();
    if (!(power > 1e-100 && power < 1e100)) {
      throw new DesignException("ofdm.powers", "the taps' powers must add up to a positive number");
    }
    ZMatrixRMaj scaled = Matrices.scaled(covariance, taps, it -> 1 / power);
    if (!(Matrices.energy(Matrices.minus(scaled, Matrices.adjoint(scaled)))
        < TOLERANCE * TOLERANCE)) {
      throw new DesignException(
          "ofdm.powers",
          "a covariance must have a symmetric ofdm.powers, and an ofdm.imaginary that is the negative of its transpose");
    }
    Eigen modes = Eigen.of(scaled);
    if (modes.values()[taps - 1] < -TOLERANCE) {
      throw new DesignException(
          "ofdm.powers",
          "ofdm.powers is negative, or not positive semidefinite, so no taps have it");
    }
    return new DelayProfile(size, List.copyOf(delays), modes);
  }

  public int taps() {
    return delays.size();
  }

  /** The taps are this matrix times independent gains of unit power. */
  public ZMatrixRMaj factor() {
    return Matrices.scaled(
        modes.vectors(), taps(), it -> Math.sqrt(Math.max(0, modes.values()[it])));
  }

  /** The matrix from the taps to the gains of these tones. */
  public ZMatrixRMaj response(int[] tones) {
    return Matrices.of(
        tones.length,
        taps(),
        (tone, tap) -> {
          double angle = -2 * Math.PI * (tones[tone] * delays.get(tap) % size) / size;
          return new double[] {StrictMath.cos(angle), StrictMath.sin(angle)};
        });
  }
}
