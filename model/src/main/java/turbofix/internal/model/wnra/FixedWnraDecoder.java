package turbofix.internal.model.wnra;

import java.util.Arrays;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.trellis.Fan;
import turbofix.internal.model.trellis.MetricArithmetic;
import turbofix.internal.model.trellis.Trellis;

/**
 * The bit-true sum-product decoder of a WNRA code. A message is a log-likelihood for each element
 * of the field. Sums are exact; a message is stored less its largest value, so that saturation
 * touches only the unlikely elements.
 */
public final class FixedWnraDecoder {
  private final WnraSpec spec;
  private final WnraCode code;
  private final int size;
  private final Trellis trellis;
  private final MetricArithmetic arithmetic;
  private final int[][] channel;
  private final int[][] backward;
  private final int[][] checks;
  private final int[][] fromCopies;
  private final int[] forward;

  /** All that the steps so far say of the last code symbol. */
  private final int[] past;

  private final int[] future;
  private final long[] sums;
  private final long[] totals;
  private final Taps taps;

  public FixedWnraDecoder(WnraSpec spec, WnraCode code, Probe probe) {
    this.spec = spec;
    this.code = code;
    size = code.field().size();
    trellis = code.accumulator();
    arithmetic = new MetricArithmetic(spec.metric(), spec.correction().under(probe, "correction"));
    channel = new int[code.steps()][size];
    backward = new int[code.steps()][size];
    checks = new int[code.steps()][size];
    fromCopies = new int[code.steps()][size];
    forward = new int[size];
    past = new int[size];
    future = new int[size];
    sums = new long[size];
    totals = new long[size];
    taps = new Taps(spec.probedSignals(), probe);
  }

  /**
   * Runs one iteration on stored integers, which go step by step in the accumulator's order.
   *
   * @param repeats the repeat messages of the iteration before, or zeros; they are replaced
   */
  public void decode(int[] llr, int[] repeats, int[] extrinsic, int[] posterior) {
    Tap toLlr = taps.get("llr");
    Tap toChannel = taps.get("channel");
    for (int step = 0; step < code.steps(); step++) {
      toLlr.at(step);
      toChannel.at(step);
      for (int value = 0; value < size; value++) {
        long stored = toLlr.fit(llr[step * size + value]);
        channel[step][value] = (int) toChannel.cast(stored, toLlr.format().fraction());
        fromCopies[step][value] = repeats[step * size + value];
      }
    }
    findChecks();
    for (int symbol = 0; symbol < code.dataSymbols(); symbol++) {
      combineCopies(symbol, repeats, posterior);
    }
    feedBack(extrinsic);
  }

  private void findChecks() {
    Tap toCheck = taps.get("check");
    Tap toForward = taps.get("forward");
    runBackward(taps.get("backward"));
    for (int step = 0; step < code.steps(); step++) {
      add(channel[step], backward[step], future);
      combineWithPast(trellis.byLabel(), step, future);
      arithmetic.normalize(sums, toCheck.at(step), checks[step]);
      stepForward(toForward, step);
    }
  }

  private void combineCopies(int symbol, int[] repeats, int[] posterior) {
    Tap toRepeat = taps.get("repeat");
    for (int value = 0; value < size; value++) {
      totals[value] = 0;
      for (int copy = 0; copy < code.repeats(); copy++) {
        totals[value] += checks[code.step(symbol, copy)][code.weighted(copy, value)];
      }
    }
    writeBits(taps.get("posterior"), posterior, symbol);
    for (int copy = 0; copy < code.repeats(); copy++) {
      int step = code.step(symbol, copy);
      for (int value = 0; value < size; value++) {
        int weighted = code.weighted(copy, value);
        sums[weighted] = totals[value] - checks[step][weighted];
      }
      arithmetic.normalize(sums, toRepeat.at(step), fromCopies[step]);
      System.arraycopy(fromCopies[step], 0, repeats, step * size, size);
    }
  }

  private void feedBack(int[] extrinsic) {
    Tap toNewForward = taps.get("new_forward");
    Tap toScaled = taps.get("scaled");
    Tap toExtrinsic = taps.get("extrinsic");
    long q = spec.storedQ();
    int fraction = spec.metric().fraction() + WnraSettings.Q_FRACTION;
    runBackward(taps.get("new_backward"));
    for (int step = 0; step < code.steps(); step++) {
      stepForward(toNewForward, step);
      toScaled.at(step);
      for (int value = 0; value < size; value++) {
        long heard = toScaled.cast(q * channel[step][value], fraction);
        totals[value] = heard + forward[value] + backward[step][value];
      }
      writeBits(toExtrinsic, extrinsic, step);
    }
  }

  /** The last step's message is always zero. */
  private void runBackward(Tap tap) {
    tap.at(code.steps() - 1).show(backward[code.steps() - 1]);
    for (int step = code.steps() - 1; step > 0; step--) {
      add(channel[step], backward[step], future);
      arithmetic.combine(trellis.backward(), future, fromCopies[step], sums, null);
      arithmetic.normalize(sums, tap.at(step - 1), backward[step - 1]);
    }
  }

  private void stepForward(Tap tap, int step) {
    combineWithPast(trellis.forward(), step, fromCopies[step]);
    arithmetic.normalize(sums, tap.at(step), forward);
    add(forward, channel[step], past);
  }

  /** The accumulator starts at zero, so its first step passes a message on as it is. */
  private void combineWithPast(Fan fan, int step, int[] other) {
    if (step == 0) {
      Arrays.setAll(sums, value -> other[value]);
    } else {
      arithmetic.combine(fan, past, other, sums, null);
    }
  }

  private void add(int[] one, int[] other, int[] into) {
    for (int value = 0; value < size; value++) {
      into[value] = one[value] + other[value];
    }
  }

  /** Turns the totals into the LLRs of a symbol's bits. */
  private void writeBits(Tap tap, int[] llrs, int symbol) {
    int bits = code.field().bits();
    tap.at(symbol);
    for (int bit = 0; bit < bits; bit++) {
      int mask = 1 << bit;
      long zero = totals[0];
      long one = totals[mask];
      for (int value = 1; value < size; value++) {
        if ((value & mask) == 0) {
          zero = arithmetic.maxStar(zero, totals[value]);
          one = arithmetic.maxStar(one, totals[value | mask]);
        }
      }
      llrs[symbol * bits + bit] = (int) tap.cast(zero - one, spec.metric().fraction());
    }
  }
}
