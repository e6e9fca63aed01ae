package turbofix.internal.model.decoder;

import java.util.Arrays;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.Viterbi;

/** The float Viterbi decoder: it finds the codeword that correlates best with the LLRs. */
public final class FloatViterbi extends Viterbi {
  private final ViterbiSpec spec;
  private final double[] correlation;
  private final double[] before;
  private final double[] survivors;
  private double[] llr = {};

  public FloatViterbi(ViterbiSpec spec) {
    super(spec.code().trellis(), spec.steps(), spec.traceback());
    this.spec = spec;
    correlation = new double[trellis.labelCount()];
    before = new double[trellis.states()];
    survivors = new double[trellis.states()];
  }

  /** Reads LLRs step by step, and writes +1 (bit 0) or -1 (bit 1) for each step. */
  public void decode(double[] input, int[] decisions) {
    llr = input;
    Arrays.fill(survivors, 0);
    search(decisions);
    for (int step = 0; step < spec.steps(); step++) {
      decisions[step] = 1 - 2 * trellis.bit(decisions[step], 0);
    }
  }

  @Override
  protected void advance(int step, Fan ways, short[] chosen) {
    int outputs = spec.code().outputs();
    Arrays.fill(correlation, 0);
    for (int label = 0; label < correlation.length; label++) {
      for (int j = 0; j < outputs; j++) {
        correlation[label] += (1 - 2 * trellis.bit(label, 1 + j)) * llr[step * outputs + j];
      }
    }
    System.arraycopy(survivors, 0, before, 0, before.length);
    for (int state = 0; state < survivors.length; state++) {
      int[] from = ways.left(state);
      int[] label = ways.right(state);
      double first = before[from[0]] + correlation[label[0]];
      double second = from.length == 1 ? first : before[from[1]] + correlation[label[1]];
      chosen[state] = (short) (second > first ? 1 : 0);
      survivors[state] = Math.max(first, second);
    }
  }

  @Override
  protected boolean betterState(int a, int b) {
    return survivors[a] > survivors[b];
  }
}
