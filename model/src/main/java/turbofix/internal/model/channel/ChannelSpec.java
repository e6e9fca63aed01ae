package turbofix.internal.model.channel;

import java.util.Arrays;
import turbofix.internal.model.DesignException;

/**
 * Synchronous BPSK users, seen through matched filters: {@code y = R A b + n}, where n has
 * covariance {@code sigma^2 R}. One user gives a plain channel. Eb/N0 is that of amplitude 1.
 */
public final class ChannelSpec {
  public static final int MAX_USERS = 16;
  private static final double MAX_AMPLITUDE = 100;

  private final CorrelationMatrix correlation;
  private final double[] amplitudes;
  private final Fading fading;

  /** The correlation matrix R may be singular. */
  public ChannelSpec(double[][] correlation, double[] amplitudes, Fading fading) {
    int users = DesignException.requireRange("system.users", amplitudes.length, 1, MAX_USERS);
    if (!Arrays.stream(amplitudes).allMatch(a -> a >= 1 / MAX_AMPLITUDE && a <= MAX_AMPLITUDE)) {
      throw new DesignException("channel.amplitudes", "each amplitude must be from 0.01 to 100");
    }
    if (fading != Fading.AWGN && users > 1) {
      throw new DesignException("channel.type", "Rayleigh fading is for one user only");
    }
    this.correlation = CorrelationMatrix.of(correlation, users, "user");
    this.amplitudes = amplitudes.clone();
    this.fading = fading;
  }

  /** Returns the matrix with one value everywhere off its diagonal. */
  public static double[][] uniformCorrelation(int users, double value) {
    DesignException.requireRange("system.users", users, 1, MAX_USERS);
    double[][] matrix = new double[users][users];
    for (int k = 0; k < users; k++) {
      Arrays.fill(matrix[k], value);
      matrix[k][k] = 1;
    }
    return matrix;
  }

  /** Returns the correlation of chip sequences, one row a user, each scaled to unit energy. */
  public static double[][] correlationOfChips(double[][] chips) {
    int users = DesignException.requireRange("system.users", chips.length, 1, MAX_USERS);
    for (double[] row : chips) {
      double energy = dot(row, row);
      if (row.length != chips[0].length || energy == 0 || !Double.isFinite(energy * energy)) {
        throw new DesignException(
            "channel.chips", "chip sequences must have one length, and none may be all zero");
      }
    }
    double[][] matrix = uniformCorrelation(users, 0);
    for (int i = 0; i < users; i++) {
      for (int j = 0; j < i; j++) {
        double energy = dot(chips[i], chips[i]) * dot(chips[j], chips[j]);
        matrix[i][j] = dot(chips[i], chips[j]) / Math.sqrt(energy);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  public int users() {
    return amplitudes.length;
  }

  public double correlation(int i, int j) {
    return correlation.entries()[i][j];
  }

  public double amplitude(int user) {
    return amplitudes[user];
  }

  public Fading fading() {
    return fading;
  }

  /** Whether some user's sequence is a combination of the others. */
  public boolean singular() {
    return Arrays.stream(correlation.factor()).allMatch(row -> row[users() - 1] == 0);
  }

  /** An entry of F, where {@code F F^T = R}. */
  double noiseFactor(int i, int j) {
    return correlation.factor()[i][j];
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
