package turbofix.internal.study.exit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;

/**
 * The signals that hold a log-likelihood for each value of a symbol: a WNRA decoder's input, and
 * the repeat messages that it keeps. It knows which of a frame's bits make up each symbol.
 */
final class SoftSymbols {
  private final Set<String> signals = new HashSet<>();

  /** By the address of a symbol's value 0, plus a: the code bit that is its bit a. */
  private final int[] codeBit;

  /** A repeat message is about the sum of two code symbols. These are the earlier one's bits. */
  private final int[] earlierBit;

  private int bits;

  SoftSymbols(Netlist netlist) {
    codeBit = new int[netlist.memorySize()];
    Arrays.fill(codeBit, Netlist.NO_BIT);
    earlierBit = codeBit.clone();
    for (Activation run : netlist.activations()) {
      if (run.symbolBits() > 0) {
        add(run, netlist.bitOfAddress());
      }
    }
  }

  private void add(Activation run, int[] bitOfAddress) {
    Port llr = Objects.requireNonNull(run.inputs().get("llr"));
    Port repeats = Objects.requireNonNull(run.inputs().get("repeat"));
    Port extrinsic = Objects.requireNonNull(run.outputs().get("extrinsic"));
    bits = run.symbolBits();
    signals.add(llr.signal());
    signals.add(repeats.signal());
    int[] sent = Arrays.stream(extrinsic.addresses()).map(at -> bitOfAddress[at]).toArray();
    for (int i = 0; i < sent.length; i++) {
      int place = ((i / bits) << bits) + i % bits;
      int repeat = repeats.addresses()[place];
      codeBit[llr.addresses()[place]] = sent[i];
      codeBit[repeat] = sent[i];
      earlierBit[repeat] = i < bits ? Netlist.NO_BIT : sent[i - bits];
    }
  }

  boolean isEmpty() {
    return signals.isEmpty();
  }

  boolean holds(Port port) {
    return signals.contains(port.signal());
  }

  /** How many of a port's values belong together. */
  int size(Port port) {
    return holds(port) ? 1 << bits : 1;
  }

  /**
   * Returns the log-likelihoods, less their largest, of symbols whose bits have independent
   * Gaussian LLRs.
   *
   * @param noise a unit normal value for each address
   * @param truth gives a frame's bit by its number
   */
  double[] priors(Port port, double sigma, float[] noise, IntUnaryOperator truth) {
    int[] addresses = port.addresses();
    double[] values = new double[addresses.length];
    for (int first = 0; first < values.length; first += 1 << bits) {
      for (int a = 0; a < bits; a++) {
        int address = addresses[first + a];
        double llr = (1 - 2 * bit(address, truth)) * GaussianLlr.llr(sigma, noise[address]);
        for (int value = 0; value < 1 << bits; value++) {
          values[first + value] += Math.min(0, (value >> a & 1) == 0 ? llr : -llr);
        }
      }
    }
    return values;
  }

  /**
   * Meters each bit's LLR given the true bits below it. By the chain rule, their informations add
   * up to the symbol's, which is more than its bits hold one by one.
   */
  void measure(Port port, double[] values, IntUnaryOperator truth, InformationMeter meter) {
    for (int first = 0; first < values.length; first += 1 << bits) {
      int known = 0;
      for (int a = 0; a < bits; a++) {
        int bit = bit(port.addresses()[first + a], truth);
        double zero = logSum(values, first, known, 2 << a);
        meter.add(bit, zero - logSum(values, first, known | 1 << a, 2 << a));
        known |= bit << a;
      }
    }
  }

  private double logSum(double[] values, int first, int lowest, int stride) {
    double sum = values[first + lowest];
    for (int value = lowest + stride; value < 1 << bits; value += stride) {
      double term = values[first + value];
      sum = Math.max(sum, term) + Math.log1p(Math.exp(-Math.abs(sum - term)));
    }
    return sum;
  }

  private int bit(int address, IntUnaryOperator truth) {
    int earlier = earlierBit[address] == Netlist.NO_BIT ? 0 : truth.applyAsInt(earlierBit[address]);
    return truth.applyAsInt(codeBit[address]) ^ earlier;
  }
}
