package turbofix.internal.model.receiver;

import static org.ejml.dense.row.CommonOps_ZDRM.identity;
import static org.ejml.dense.row.CommonOps_ZDRM.multAdd;

import java.util.function.IntToDoubleFunction;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.channel.GaussianNoise;
import turbofix.internal.model.channel.SpreadChannel;

/**
 * One space-time block in Jayaweera and Poor's own terms, by EJML's inverses. The noise has unit
 * variance, and their factor sqrt(rho / N_T) is {@code amplitude}.
 */
final class StbcEquations {
  private final SpreadChannel channel;
  private final SpreadChannel.State state;
  private final int antennas;
  private final double amplitude;
  private final double[] means;
  private final ZMatrixRMaj[] received;

  /** Sends BPSK symbols, with the noise that the model drew for them. */
  StbcEquations(
      SpreadChannel channel,
      SpreadChannel.State state,
      double noiseDensity,
      GaussianNoise noise,
      double[] sent,
      double[] means) {
    this.channel = channel;
    this.state = state;
    this.means = means;
    antennas = channel.antennas();
    amplitude = 1 / Math.sqrt(noiseDensity);
    received = new ZMatrixRMaj[antennas];
    for (int slot = 0; slot < antennas; slot++) {
      // The antennas send (9), then (10), through the same paths; the second slot is conjugated.
      ZMatrixRMaj heard = new ZMatrixRMaj(channel.slotLength(), 1);
      for (int user = 0; user < channel.users(); user++) {
        int first = user * antennas;
        IntToDoubleFunction onAir =
            slot == 0 ? n -> sent[first + n] : n -> n == 0 ? -sent[first + 1] : sent[first];
        multAdd(amplitude, 0, times(shifts(user), gains(user, 0)), column(antennas, onAir), heard);
      }
      for (int i = 0; i < heard.data.length; i++) {
        heard.data[i] *= slot == 1 && i % 2 == 1 ? -1 : 1;
        heard.data[i] += noise.next() * Math.sqrt(0.5);
      }
      received[slot] = heard;
    }
  }

  /** (19) and (22) to (26), with an inverse in (24) and a 4 in (26). */
  double joint(int symbol) {
    int rows = channel.slotLength();
    ZMatrixRMaj h = new ZMatrixRMaj(antennas * rows, means.length);
    ZMatrixRMaj y = new ZMatrixRMaj(antennas * rows, 1);
    for (int slot = 0; slot < antennas; slot++) {
      CommonOps_ZDRM.extract(slotMatrix(slot), 0, rows, 0, means.length, h, slot * rows, 0);
      CommonOps_ZDRM.extract(received[slot], 0, rows, 0, 1, y, slot * rows, 0);
    }
    multAdd(h, column(means.length, i -> i == symbol ? 0 : -means[i]), y);
    ZMatrixRMaj own = times(h, column(means.length, i -> i == symbol ? 1 : 0));
    ZMatrixRMaj filter = times(inverse(covariance(h, i -> i == symbol ? 1 : variance(i))), own);
    double mu = times(adjoint(own), filter).getReal(0, 0);
    return 4 * times(adjoint(filter), y).getReal(0, 0) * mu / (mu - mu * mu);
  }

  /** (27), (41), (44) to (46) and (52) to (54), with rho / N_T in (52) and a 4 in (54). */
  double drake(int symbol) {
    int user = symbol / antennas;
    int n = symbol % antennas;
    ZMatrixRMaj s = shifts(user);
    ZMatrixRMaj[] outputs = new ZMatrixRMaj[antennas];
    ZMatrixRMaj[] spreads = new ZMatrixRMaj[antennas];
    for (int slot = 0; slot < antennas; slot++) {
      ZMatrixRMaj y = received[slot].copy();
      multAdd(slotMatrix(slot), column(means.length, i -> i / antennas == user ? 0 : -means[i]), y);
      ZMatrixRMaj whitened = times(inverse(covariance(slotMatrix(slot), this::variance)), s);
      spreads[slot] = inverse(times(adjoint(s), whitened));
      outputs[slot] = times(adjoint(times(whitened, spreads[slot])), y);
    }
    double combined = 0;
    double squares = 0;
    double noise = 0;
    for (int path = 0; path < channel.paths(); path++) {
      double g = 0;
      double decoded = 0;
      double spread = spreads[n].getReal(path, path);
      for (int i = 0; i < antennas; i++) {
        g += power(gains(user, 0), path, i);
        decoded += gains(user, i).getReal(path, n) * outputs[i].getReal(path, 0);
        decoded += gains(user, i).getImag(path, n) * outputs[i].getImag(path, 0);
        spread -=
            amplitude * amplitude * power(gains(user, n), path, i) * variance(user * antennas + i);
      }
      combined += g * decoded;
      squares += g * g;
      noise += g * g * g * spread;
    }
    return 4 * amplitude * squares * combined / noise;
  }

  private double variance(int symbol) {
    return 1 - means[symbol] * means[symbol];
  }

  /** S_k. */
  private ZMatrixRMaj shifts(int user) {
    ZMatrixRMaj s = new ZMatrixRMaj(channel.slotLength(), channel.paths());
    for (int path = 0; path < channel.paths(); path++) {
      for (int chip = 0; chip < channel.codes().length(); chip++) {
        s.setReal(path + chip, path, state.chips()[user][chip]);
      }
    }
    return s;
  }

  /** H_1,k, or H_2,k of (14). */
  private ZMatrixRMaj gains(int user, int slot) {
    ZMatrixRMaj h = new ZMatrixRMaj(channel.paths(), antennas);
    for (int n = 0; n < antennas; n++) {
      for (int path = 0; path < channel.paths(); path++) {
        int at = 2 * ((user * antennas + n) * channel.paths() + path);
        double real = state.gains()[at];
        double imaginary = state.gains()[at + 1];
        if (slot == 0) {
          h.set(path, n, real, imaginary);
        } else {
          h.set(path, 1 - n, n == 1 ? real : -real, n == 1 ? -imaginary : imaginary);
        }
      }
    }
    return h;
  }

  /** (8), for either slot. */
  private ZMatrixRMaj slotMatrix(int slot) {
    ZMatrixRMaj all = new ZMatrixRMaj(channel.slotLength(), means.length);
    for (int user = 0; user < channel.users(); user++) {
      ZMatrixRMaj own = times(shifts(user), gains(user, slot));
      CommonOps_ZDRM.extract(own, 0, own.numRows, 0, antennas, all, 0, user * antennas);
    }
    CommonOps_ZDRM.scale(amplitude, 0, all);
    return all;
  }

  private static ZMatrixRMaj covariance(ZMatrixRMaj h, IntToDoubleFunction variances) {
    ZMatrixRMaj sum = identity(h.numRows);
    multAdd(times(h, CommonOps_ZDRM.diag(column(h.numCols, variances).data)), adjoint(h), sum);
    return sum;
  }

  private static double power(ZMatrixRMaj matrix, int row, int column) {
    return Math.pow(Math.hypot(matrix.getReal(row, column), matrix.getImag(row, column)), 2);
  }

  private static ZMatrixRMaj column(int rows, IntToDoubleFunction value) {
    ZMatrixRMaj column = new ZMatrixRMaj(rows, 1);
    for (int row = 0; row < rows; row++) {
      column.setReal(row, 0, value.applyAsDouble(row));
    }
    return column;
  }

  private static ZMatrixRMaj adjoint(ZMatrixRMaj matrix) {
    return CommonOps_ZDRM.transposeConjugate(matrix, null);
  }

  private static ZMatrixRMaj times(ZMatrixRMaj left, ZMatrixRMaj right) {
    ZMatrixRMaj product = new ZMatrixRMaj(left.numRows, right.numCols);
    multAdd(left, right, product);
    return product;
  }

  private static ZMatrixRMaj inverse(ZMatrixRMaj matrix) {
    ZMatrixRMaj inverse = matrix.copy();
    CommonOps_ZDRM.invert(inverse);
    return inverse;
  }
}
