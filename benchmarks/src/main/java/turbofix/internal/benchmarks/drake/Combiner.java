package turbofix.internal.benchmarks.drake;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import turbofix.internal.model.channel.SpreadChannel;

/**
 * Ways to add up one user's paths, once the other users are gone. Each leaves a channel with white
 * noise for the frame, whose SNR has a closed form. None of this is the receivers' code.
 */
enum Combiner {
  /** The matched filter: h^H R h, where R holds the correlations of a code's echoes. */
  JOINT,
  /** The paths are separated, and weighed by g a second time, as Jayaweera's (45) has it. */
  DRAKE,
  /** The same, with only the space-time decoder's weights: maximal-ratio combining. */
  WEIGHED_ONCE;

  /** A frame's SNR over the mean received one. */
  double gain(SpreadChannel channel, SpreadChannel.State state, int user) {
    int paths = channel.paths();
    DMatrixRMaj matrix = echoes(channel, state, user);
    // Row 2 a + 1 has the imaginary parts of antenna a's gains.
    double[][] parts = new double[2 * channel.antennas()][paths];
    double[] powers = new double[paths];
    for (int row = 0; row < parts.length; row++) {
      for (int path = 0; path < paths; path++) {
        int antenna = user * channel.antennas() + row / 2;
        parts[row][path] = state.gains()[2 * (antenna * paths + path) + row % 2];
        powers[path] += parts[row][path] * parts[row][path];
      }
    }
    if (this == JOINT) {
      return quadratic(matrix, parts);
    }
    double signal = 0;
    for (int path = 0; path < paths; path++) {
      double weight = this == DRAKE ? powers[path] : 1;
      signal += weight * powers[path];
      for (double[] part : parts) {
        part[path] *= weight;
      }
    }
    // The separated paths' noise has the covariance R^-1.
    CommonOps_DDRM.invert(matrix);
    return signal * signal / quadratic(matrix, parts);
  }

  private static DMatrixRMaj echoes(SpreadChannel channel, SpreadChannel.State state, int user) {
    DMatrixRMaj echoes = new DMatrixRMaj(channel.paths(), channel.paths());
    for (int i = 0; i < channel.paths(); i++) {
      for (int j = 0; j < channel.paths(); j++) {
        int lag = Math.abs(i - j);
        for (int chip = lag; chip < channel.codes().length(); chip++) {
          echoes.add(i, j, state.chips()[user][chip] * state.chips()[user][chip - lag]);
        }
      }
    }
    return echoes;
  }

  private static double quadratic(DMatrixRMaj matrix, double[][] vectors) {
    double sum = 0;
    for (double[] vector : vectors) {
      for (int i = 0; i < vector.length; i++) {
        for (int j = 0; j < vector.length; j++) {
          sum += vector[i] * matrix.get(i, j) * vector[j];
        }
      }
    }
    return sum;
  }
}
