package turbofix.internal.study.ranges;

import java.util.NavigableMap;
import turbofix.internal.fixedpoint.Overflow;

/** One signal's values, by Eb/N0 in dB. */
record SignalRange(Signal signal, NavigableMap<Double, Values> byEbn0) {
  /** Over every Eb/N0. */
  Values all() {
    Values all = new Values(signal.format());
    byEbn0.values().forEach(all::add);
    return all;
  }

  /** Whether it lost values that it was meant to hold. An LLR may be clipped, but must not wrap. */
  boolean overflows() {
    boolean clippedLlr = signal.isLlr() && signal.format().overflow() != Overflow.WRAP;
    return !clippedLlr
        && !signal.isMessage()
        && all().overflows() > 0
        && !all().clippedByAStepAtMost();
  }

  /** The width that holds every value, to within a step. */
  int neededWidth() {
    Values all = all();
    return all.clippedByAStepAtMost()
        ? Math.min(all.neededWidth(), signal.format().width())
        : all.neededWidth();
  }

  double worstOverflowRate() {
    return byEbn0.values().stream().mapToDouble(Values::overflowRate).max().orElse(0);
  }
}
