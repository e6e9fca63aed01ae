package turbofix.internal.model.wnra;

import java.util.List;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/**
 * The bit-true log-likelihoods of code symbols. Antenna a sends c[a], which is +1 where the
 * element's bit a is 0. As c is real, only the real parts of u and of P off its diagonal count.
 */
public final class FixedLikelihoods {
  private final LikelihoodSpec spec;
  private final Tap statistic;
  private final Tap precision;
  private final Tap tap;
  private final long[] halves;

  public FixedLikelihoods(LikelihoodSpec spec, Probe probe) {
    this.spec = spec;
    tap = new Taps(spec.probedSignals(), probe).get("llr");
    // Not all of their values are read, so the inputs have no trace.
    Taps inputs =
        new Taps(
            List.of(
                SignalSpec.input("statistic", "u", spec.statistic(), Layout.UNTRACED),
                SignalSpec.input("precision", "P", spec.precision(), Layout.UNTRACED)),
            probe.hearing(signal -> false));
    statistic = inputs.get("statistic");
    precision = inputs.get("precision");
    halves = new long[spec.field().size()];
  }

  /** Arrays hold stored integers, group by group, as the detector gives them. */
  public void weigh(int[] u, int[] p, int[] llr) {
    for (int group = 0; group * halves.length < llr.length; group++) {
      long largest = Long.MIN_VALUE;
      for (int element = 0; element < halves.length; element++) {
        halves[element] = half(u, p, group, element);
        largest = Math.max(largest, halves[element]);
      }
      tap.at(group);
      for (int element = 0; element < halves.length; element++) {
        llr[group * halves.length + element] =
            (int) tap.cast(halves[element] - largest, spec.sumFraction() - 1);
      }
    }
  }

  /** The sum of c[a] Re u[a], less that of c[a] c[b] Re P[a][b] over a below b. */
  private long half(int[] u, int[] p, int group, int element) {
    int bits = spec.field().bits();
    long heard = 0;
    long coupled = 0;
    int entry = group * bits * bits;
    for (int a = 0; a < bits; a++) {
      long real = statistic.fit(u[2 * (group * bits + a)]);
      heard += (element >> a & 1) == 0 ? real : -real;
      entry++;
      for (int b = a + 1; b < bits; b++) {
        long coupling = precision.fit(p[entry]);
        coupled += ((element >> a ^ element >> b) & 1) == 0 ? coupling : -coupling;
        entry += 2;
      }
    }
    return (heard << (spec.sumFraction() - spec.statistic().fraction()))
        - (coupled << (spec.sumFraction() - spec.precision().fraction()));
  }
}
