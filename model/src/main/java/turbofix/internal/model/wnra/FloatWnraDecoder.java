package turbofix.internal.model.wnra;

import java.util.Arrays;
import turbofix.internal.model.trellis.Domain;
import turbofix.internal.model.trellis.Trellis;

/**
 * The sum-product decoder of a WNRA code in float. Its ports hold logarithms, as those of {@link
 * FixedWnraDecoder} do, but it works on probabilities.
 */
public final class FloatWnraDecoder {
  /** No element is less likely than this beside the likeliest, so three can be multiplied. */
  public static final double FLOOR = 1e-100;

  private final WnraCode code;
  private final Trellis trellis;
  private final double qFactor;
  private final int size;
  private final double[][] channel;
  private final double[][] fromCopies;
  private final double[][] toCopies;

  /** Row i is about the accumulator after i steps, from those steps and their samples. */
  private final double[][] alpha;

  /** Row i is about code symbol i, from the steps before it and from those after it. */
  private final double[][] before;

  private final double[][] after;
  private final double[] work;

  public FloatWnraDecoder(WnraCode code, double qFactor) {
    this.code = code;
    this.qFactor = qFactor;
    trellis = code.accumulator();
    size = code.field().size();
    int steps = code.steps();
    channel = new double[steps][size];
    fromCopies = new double[steps][size];
    toCopies = new double[steps][size];
    before = new double[steps][size];
    after = new double[steps][size];
    alpha = new double[steps + 1][size];
    work = new double[size];
    alpha[0][0] = 1;
    Arrays.fill(after[steps - 1], 1);
  }

  /** As {@link FixedWnraDecoder#decode}. */
  public void decode(double[] llr, double[] repeats, double[] extrinsic, double[] posterior) {
    for (int step = 0; step < code.steps(); step++) {
      exponentiate(llr, step, 1, channel[step]);
      exponentiate(repeats, step, 1, fromCopies[step]);
    }
    runTrellis();
    for (int step = 0; step < code.steps(); step++) {
      multiply(channel[step], after[step], work);
      Domain.PROBABILITY.combine(trellis.byLabel(), alpha[step], work, toCopies[step]);
    }
    for (int symbol = 0; symbol < code.dataSymbols(); symbol++) {
      multiplyCopies(symbol, -1);
      writeBits(posterior, symbol);
      for (int copy = 0; copy < code.repeats(); copy++) {
        multiplyCopies(symbol, copy);
        for (int value = 0; value < size; value++) {
          fromCopies[code.step(symbol, copy)][code.weighted(copy, value)] = work[value];
          repeats[code.entry(symbol, copy, value)] = Math.log(work[value]);
        }
      }
    }
    runTrellis();
    for (int step = 0; step < code.steps(); step++) {
      exponentiate(llr, step, qFactor, work);
      multiply(work, before[step], work);
      multiply(work, after[step], work);
      writeBits(extrinsic, step);
    }
  }

  private void runTrellis() {
    for (int step = 0; step < code.steps(); step++) {
      Domain.PROBABILITY.combine(trellis.forward(), alpha[step], fromCopies[step], before[step]);
      multiply(before[step], channel[step], alpha[step + 1]);
    }
    for (int step = code.steps() - 1; step > 0; step--) {
      multiply(channel[step], after[step], work);
      Domain.PROBABILITY.combine(trellis.backward(), work, fromCopies[step], after[step - 1]);
    }
  }

  /** Sets the work to what all copies but one say of a data symbol. */
  private void multiplyCopies(int symbol, int leftOut) {
    Arrays.fill(work, 1);
    for (int copy = 0; copy < code.repeats(); copy++) {
      if (copy != leftOut) {
        double[] message = toCopies[code.step(symbol, copy)];
        for (int value = 0; value < size; value++) {
          work[value] *= message[code.weighted(copy, value)];
        }
        normalize(work);
      }
    }
  }

  private void writeBits(double[] llrs, int symbol) {
    int bits = code.field().bits();
    for (int bit = 0; bit < bits; bit++) {
      double zero = 0;
      double one = 0;
      for (int value = 0; value < size; value++) {
        if ((value >> bit & 1) == 0) {
          zero += work[value];
        } else {
          one += work[value];
        }
      }
      llrs[symbol * bits + bit] = Math.log(zero / one);
    }
  }

  private void exponentiate(double[] logs, int step, double power, double[] into) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int value = 0; value < size; value++) {
      largest = Math.max(largest, logs[step * size + value]);
    }
    for (int value = 0; value < size; value++) {
      into[value] = Math.exp(power * (logs[step * size + value] - largest)) + FLOOR;
    }
  }

  private void multiply(double[] a, double[] b, double[] into) {
    for (int value = 0; value < size; value++) {
      into[value] = a[value] * b[value];
    }
    normalize(into);
  }

  private void normalize(double[] message) {
    double largest = 0;
    for (double probability : message) {
      largest = probability > largest ? probability : largest;
    }
    double scale = 1 / largest;
    for (int value = 0; value < size; value++) {
      message[value] = message[value] * scale + FLOOR;
    }
  }
}
