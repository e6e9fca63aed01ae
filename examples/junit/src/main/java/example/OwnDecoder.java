package example;

import java.util.Arrays;

/**
 * The design under test: a Max-Log-MAP decoder for the terminated recursive code (1 + D^2) / (1 + D
 * + D^2). It knows nothing of turbofix. In a cosimulation, this would drive your RTL.
 */
public final class OwnDecoder {
  private static final int STATES = 4;
  private static final int UNREACHABLE = -1_000_000;

  /** Inputs of 6 and 7 bits, and an output of 8, each of which saturates symmetrically. */
  private static final int LLR_LIMIT = 31;

  private static final int PRIOR_LIMIT = 63;
  private static final int POSTERIOR_LIMIT = 127;

  private OwnDecoder() {}

  /**
   * Returns each step's posterior LLR.
   *
   * @param llr a systematic and a parity LLR for each step, the tail included
   * @param prior one for each step
   */
  public static int[] decode(int[] llr, int[] prior) {
    int steps = prior.length;
    int[][] alpha = new int[steps + 1][];
    alpha[0] = inStateZero();
    for (int step = 0; step < steps; step++) {
      alpha[step + 1] = unreachable(STATES);
      for (int state = 0; state < STATES; state++) {
        for (int bit = 0; bit < 2; bit++) {
          int metric = alpha[step][state] + branch(llr, prior, step, state, bit);
          keepLarger(alpha[step + 1], next(state, bit), metric);
        }
      }
    }

    int[] posterior = new int[steps];
    int[] beta = inStateZero();
    for (int step = steps - 1; step >= 0; step--) {
      int[] earlier = unreachable(STATES);
      int[] bestPath = unreachable(2);
      for (int state = 0; state < STATES; state++) {
        for (int bit = 0; bit < 2; bit++) {
          int metric = branch(llr, prior, step, state, bit) + beta[next(state, bit)];
          keepLarger(earlier, state, metric);
          keepLarger(bestPath, bit, alpha[step][state] + metric);
        }
      }
      posterior[step] = saturate(bestPath[0] - bestPath[1], POSTERIOR_LIMIT);
      beta = earlier;
    }
    return posterior;
  }

  /** Bit 0 of a state is the register's newest bit. */
  private static int next(int state, int bit) {
    return (state << 1 | (bit ^ state ^ state >> 1) & 1) % STATES;
  }

  /** A 1 costs its LLR, and a 0 costs nothing. */
  private static int branch(int[] llr, int[] prior, int step, int state, int bit) {
    int parity = (next(state, bit) ^ state >> 1) & 1;
    int data = saturate(llr[2 * step], LLR_LIMIT) + saturate(prior[step], PRIOR_LIMIT);
    return -bit * data - parity * saturate(llr[2 * step + 1], LLR_LIMIT);
  }

  private static int saturate(int value, int limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  private static void keepLarger(int[] metrics, int index, int metric) {
    metrics[index] = Math.max(metrics[index], metric);
  }

  private static int[] inStateZero() {
    int[] metrics = unreachable(STATES);
    metrics[0] = 0;
    return metrics;
  }

  private static int[] unreachable(int count) {
    int[] metrics = new int[count];
    Arrays.fill(metrics, UNREACHABLE);
    return metrics;
  }
}
