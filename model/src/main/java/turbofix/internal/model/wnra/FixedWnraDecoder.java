package turbofix.internal.model.wnra;

import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Tap;
import turbofix.internal.fixedpoint.Taps;

/**
 * The bit-true sum-product decoder of a WNRA code. A message is a log-likelihood for each element
 * of the field. Sums are exact; a message is stored less its largest value, so that saturation
 * touches only the unlikely elements.
 */
public final class FixedWnraDecoder {
  private final WnraSpec spec;
  private final WnraCode code;
  private final int size;
  private final FunctionTable correction;
  private final int[] channel;
  private final int[] backward;
  private final int[] checks;
  private final int[] forward;

  /** All that the steps so far say of the last code symbol. */
  private final int[] past;

  private final int[] future;
  private final long[] sums;
  private final long[] totals;
  private final Tap toLlr;
  private final Tap toChannel;
  private final Tap toBackward;
  private final Tap toForward;
  private final Tap toCheck;
  private final Tap toRepeat;
  private final Tap toNewBackward;
  private final Tap toNewForward;
  private final Tap toScaled;
  private final Tap toExtrinsic;
  private final Tap toPosterior;

  public FixedWnraDecoder(WnraSpec spec, WnraCode code, Probe probe) {
    this.spec = spec;
    this.code = code;
    size = code.field().size();
    correction = spec.correction().under(probe, "correction");
    channel = new int[code.steps() * size];
    backward = new int[channel.length];
    checks = new int[channel.length];
    forward = new int[size];
    past = new int[size];
    future = new int[size];
    sums = new long[size];
    totals = new long[size];
    Taps taps = new Taps(spec.probedSignals(), probe);
    toLlr = taps.get("llr");
    toChannel = taps.get("channel");
    toBackward = taps.get("backward");
    toForward = taps.get("forward");
    toCheck = taps.get("check");
    toRepeat = taps.get("repeat");
    toNewBackward = taps.get("new_backward");
    toNewForward = taps.get("new_forward");
    toScaled = taps.get("scaled");
    toExtrinsic = taps.get("extrinsic");
    toPosterior = taps.get("posterior");
  }

  /**
   * Runs one iteration on stored integers, which go step by step in the accumulator's order.
   *
   * @param repeats the repeat messages of the iteration before, or zeros; they are replaced
   */
  public void decode(int[] llr, int[] repeats, int[] extrinsic, int[] posterior) {
    for (int at = 0; at < channel.length; at++) {
      if ((at & (size - 1)) == 0) {
        toLlr.at(at / size);
        toChannel.at(at / size);
      }
      channel[at] = (int) toChannel.cast(toLlr.fit(llr[at]), toLlr.format().fraction());
    }
    findChecks(repeats);
    for (int symbol = 0; symbol < code.dataSymbols(); symbol++) {
      combineCopies(symbol, repeats, posterior);
    }
    feedBack(repeats, extrinsic);
  }

  private void findChecks(int[] repeats) {
    runBackward(toBackward, repeats);
    for (int at = 0; at < channel.length; at += size) {
      lookAhead(at);
      checkWithPast(at, future, 0);
      store(toCheck.at(at / size), checks, at);
      stepForward(toForward, repeats, at);
    }
  }

  private void combineCopies(int symbol, int[] repeats, int[] posterior) {
    for (int value = 0; value < size; value++) {
      totals[value] = 0;
      for (int copy = 0; copy < code.repeats(); copy++) {
        totals[value] += checks[code.entry(symbol, copy, value)];
      }
    }
    writeBits(toPosterior, posterior, symbol);
    for (int copy = 0; copy < code.repeats(); copy++) {
      for (int value = 0; value < size; value++) {
        sums[code.weighted(copy, value)] = totals[value] - checks[code.entry(symbol, copy, value)];
      }
      int step = code.step(symbol, copy);
      store(toRepeat.at(step), repeats, step * size);
    }
  }

  private void feedBack(int[] repeats, int[] extrinsic) {
    long q = spec.storedQ();
    int fraction = spec.metric().fraction() + WnraSettings.Q_FRACTION;
    runBackward(toNewBackward, repeats);
    for (int at = 0; at < channel.length; at += size) {
      stepForward(toNewForward, repeats, at);
      toScaled.at(at / size);
      for (int value = 0; value < size; value++) {
        long heard = toScaled.cast(q * channel[at + value], fraction);
        totals[value] = heard + forward[value] + backward[at + value];
      }
      writeBits(toExtrinsic, extrinsic, at / size);
    }
  }

  /** The last step's message is always zero. */
  private void runBackward(Tap tap, int[] repeats) {
    tap.at(code.steps() - 1);
    for (int value = 0; value < size; value++) {
      tap.show(0);
    }
    for (int at = channel.length - size; at > 0; at -= size) {
      lookAhead(at);
      check(future, repeats, at);
      store(tap.at(at / size - 1), backward, at - size);
    }
  }

  private void lookAhead(int at) {
    for (int value = 0; value < size; value++) {
      future[value] = channel[at + value] + backward[at + value];
    }
  }

  private void stepForward(Tap tap, int[] repeats, int at) {
    checkWithPast(at, repeats, at);
    store(tap.at(at / size), forward, 0);
    for (int value = 0; value < size; value++) {
      past[value] = forward[value] + channel[at + value];
    }
  }

  /** The accumulator starts at zero, so its first check passes a message on as it is. */
  private void checkWithPast(int at, int[] other, int first) {
    if (at > 0) {
      check(past, other, first);
      return;
    }
    for (int value = 0; value < size; value++) {
      sums[value] = other[first + value];
    }
  }

  /** Sets the sums to the message about the sum of two symbols. */
  private void check(int[] one, int[] other, int first) {
    for (int value = 0; value < size; value++) {
      long sum = (long) one[0] + other[first + value];
      for (int term = 1; term < size; term++) {
        sum = maxStar(sum, (long) one[term] + other[first + (term ^ value)]);
      }
      sums[value] = sum;
    }
  }

  private void store(Tap tap, int[] into, int first) {
    long largest = sums[0];
    for (long sum : sums) {
      largest = Math.max(largest, sum);
    }
    for (int value = 0; value < size; value++) {
      into[first + value] = (int) tap.fit(sums[value] - largest);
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
          zero = maxStar(zero, totals[value]);
          one = maxStar(one, totals[value | mask]);
        }
      }
      llrs[symbol * bits + bit] = (int) tap.cast(zero - one, spec.metric().fraction());
    }
  }

  private long maxStar(long a, long b) {
    return Math.max(a, b) + correction.apply(Math.abs(a - b));
  }
}
