package turbofix.internal.model.differential;

import java.util.Arrays;
import turbofix.internal.model.receiver.Design;

/** Where EM's first symbols come from. A symbol b is (1 + j) j^q, and so is known by its q. */
public enum Seed {
  /** Riediger's (19) and (20): the likeliest sequence on the stronger branch. */
  MULTIPLE_SYMBOL,
  /** Each turn by itself, from both branches. */
  ORDINARY,
  /** No seed and no EM: the receiver is told the gains. */
  COHERENT;

  /** The signs of b's parts by q, which are also those of a turn's two bits. */
  static final int[][] SIGNS = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};

  /** Returns each symbol's q, up to one turn of them all, from the slots' samples. */
  int[] quarters(double[] r) {
    double[][] branches = new double[2][r.length / 2];
    for (int at = 0; at < r.length / 2; at++) {
      int first = at + at / 2 * 2;
      branches[0][at] = r[first] + r[first + 2];
      branches[1][at] = (at % 2 == 0 ? 1 : -1) * (r[first] - r[first + 2]);
    }
    if (this == ORDINARY) {
      return turnByTurn(branches);
    }
    return likeliest(branches[energy(branches[0]) > energy(branches[1]) ? 0 : 1]);
  }

  private static double energy(double[] parts) {
    double sum = 0;
    for (double part : parts) {
      sum += part * part;
    }
    return sum;
  }

  private static int quadrant(double re, double im) {
    return im >= 0 ? (re >= 0 ? 0 : 1) : (re < 0 ? 2 : 3);
  }

  private static int[] turnByTurn(double[][] branches) {
    int[] quarters = new int[branches[0].length / 2];
    for (int k = 1; k < quarters.length; k++) {
      double re = 0;
      double im = 0;
      for (double[] p : branches) {
        re += p[2 * k] * p[2 * k - 2] + p[2 * k + 1] * p[2 * k - 1];
        im += p[2 * k + 1] * p[2 * k - 2] - p[2 * k] * p[2 * k - 1];
      }
      quarters[k] = (quarters[k - 1] + quadrant(re - im, re + im)) & 3;
    }
    return quarters;
  }

  /**
   * Mackenthun's search. As the gain's phase turns through a quarter, the decisions change one at a
   * time, in the order of the samples' angles, so only that many sequences can be the best.
   */
  private static int[] likeliest(double[] z) {
    int count = z.length / 2;
    int[] quarters = new int[count];
    double[] x = new double[count];
    double[] y = new double[count];
    long[] order = new long[count];
    double re = 0;
    double im = 0;
    for (int k = 0; k < count; k++) {
      quarters[k] = quadrant(z[2 * k], z[2 * k + 1]);
      x[k] = Math.abs(z[2 * k + quarters[k] % 2]);
      y[k] = Math.abs(z[2 * k + 1 - quarters[k] % 2]);
      order[k] = ((long) (0x1p40 * y[k] / (x[k] + y[k]))) * Design.MAX_FRAME + k;
      re += x[k];
      im += y[k];
    }
    Arrays.sort(order);
    double best = re * re + im * im;
    int turned = 0;
    for (int rank = 0; rank < count; rank++) {
      int k = (int) (order[rank] % Design.MAX_FRAME);
      re -= x[k] + y[k];
      im += x[k] - y[k];
      if (re * re + im * im > best) {
        best = re * re + im * im;
        turned = rank + 1;
      }
    }
    for (int rank = 0; rank < turned; rank++) {
      int k = (int) (order[rank] % Design.MAX_FRAME);
      quarters[k] = (quarters[k] + 3) & 3;
    }
    return quarters;
  }
}
