package turbofix.internal.model.decoder;

import java.util.Arrays;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.Viterbi;

/** The bit-true Viterbi decoder. */
public final class FixedViterbi extends Viterbi {
  private final ViterbiSpec spec;
  private final Format metric;
  private final Taps taps;
  private final Tap llrTap;
  private final Tap branchTap;
  private final Tap select;
  private final Tap survivor;
  private final Tap metricTap;
  private final long[] inputs;
  private final long[] gamma;
  private final long[] before;
  private final long[] after;
  private int[] llr = {};

  public FixedViterbi(ViterbiSpec spec, Probe probe) {
    super(spec.code().trellis(), spec.steps(), spec.traceback());
    this.spec = spec;
    metric = spec.metric();
    taps = new Taps(spec.probedSignals(), probe);
    llrTap = taps.get("llr");
    branchTap = taps.get("branch");
    select = taps.get("select");
    survivor = taps.get("survivor");
    metricTap = taps.get("metric");
    inputs = new long[spec.code().outputs()];
    gamma = new long[trellis.labelCount()];
    before = new long[trellis.states()];
    after = new long[trellis.states()];
  }

  /** Reads stored LLRs step by step, and writes a {@link ViterbiSpec#SIGN} for each step. */
  public void decode(int[] input, int[] decisions) {
    llr = input;
    Arrays.fill(after, 0);
    search(decisions);
    Tap decision = taps.get("decision");
    for (int step = 0; step < spec.steps(); step++) {
      decisions[step] = 1 - 2 * trellis.bit(decisions[step], 0);
      decision.at(step).show(decisions[step]);
    }
  }

  private void beginStep(int step) {
    System.arraycopy(after, 0, before, 0, after.length);
    taps.at(step);
    select.at(Sample.NO_STEP);
    for (int j = 0; j < inputs.length; j++) {
      inputs[j] = llrTap.fit(llr[step * inputs.length + j]);
    }
    for (int label = 0; label < gamma.length; label++) {
      gamma[label] = 0;
      for (int j = 0; j < inputs.length; j++) {
        gamma[label] -= trellis.bit(label, 1 + j) * inputs[j];
      }
      branchTap.show(gamma[label]);
    }
  }

  @Override
  protected void advance(int step, Fan ways, short[] chosen) {
    beginStep(step);
    for (int state = 0; state < after.length; state++) {
      int[] from = ways.left(state);
      int[] label = ways.right(state);
      long first = before[from[0]] + gamma[label[0]];
      long second = from.length == 1 ? first : before[from[1]] + gamma[label[1]];
      boolean takesSecond = from.length > 1 && select.compare(second - first) > 0;
      chosen[state] = (short) (takesSecond ? 1 : 0);
      survivor.show(chosen[state]);
      after[state] = metricTap.fit(takesSecond ? second : first);
    }
  }

  @Override
  protected boolean betterState(int a, int b) {
    return metric.fit(after[a] - after[b]) > 0;
  }
}
