package turbofix.internal.model.detector;

import static turbofix.internal.model.FormatChoice.integerBits;

import java.util.Set;
import turbofix.internal.model.channel.ChannelState;

/**
 * What a detector's automatic formats must hold: the largest magnitude of each signal, and the
 * fraction bits of those that P later multiplies.
 */
record DetectorSizes(
    double matrix,
    double input,
    double variance,
    double residual,
    double reciprocal,
    double estimate,
    double gain,
    int softFraction,
    int varianceFraction) {
  static final int INNER_FRACTION = 6;

  /** Zero forcing and combining divide by P's diagonal, which they take to be at least this. */
  static final double SMALLEST_PIVOT = 1.0 / 16;

  private static final double NOISE_DEVIATIONS = 4;

  /** Just under the squared distance between opposite symbols, which a wrong estimate nears. */
  private static final double LARGEST_VARIANCE = 3.99;

  /** Holds every value of a known real channel with BPSK. */
  static DetectorSizes of(ChannelState peak) {
    double largestP = 0;
    double largestU = 0;
    double largestRatio = 0;
    for (int k = 0; k < peak.spec().users(); k++) {
      double noiseless = 0;
      for (int j = 0; j < peak.spec().users(); j++) {
        noiseless += Math.abs(peak.precision(k, j));
      }
      double own = peak.precision(k, k);
      largestP = Math.max(largestP, own);
      largestU = Math.max(largestU, noiseless + NOISE_DEVIATIONS * Math.sqrt(own));
      largestRatio = Math.max(largestRatio, noiseless / own);
    }
    // Cancelling with a wrong sign doubles an interferer.
    return new DetectorSizes(
        largestP,
        largestU,
        1,
        2 * largestU,
        1,
        2 * largestRatio + 3,
        Math.sqrt(largestP) / 2,
        INNER_FRACTION,
        INNER_FRACTION);
  }

  /**
   * For a fading channel, whose columns point anywhere: interferers add in power, and a weak one
   * can be coupled to a strong one by up to the root of P.
   */
  static DetectorSizes ofFading(
      int symbols, Set<Filter> filters, double peakDiagonal, double peakSymbol) {
    int range = integerBits(peakDiagonal);
    double largestP = Math.nextDown(Math.scalb(1.0, range));
    double root = Math.sqrt(largestP);
    double largestU =
        largestP * peakSymbol * Math.min(symbols, 1 + Math.sqrt(symbols)) + NOISE_DEVIATIONS * root;
    boolean divides = !filters.equals(Set.of(Filter.MMSE));
    double gain = divides ? root / Math.sqrt(SMALLEST_PIVOT) : root;
    return new DetectorSizes(
        largestP,
        largestU,
        LARGEST_VARIANCE,
        LARGEST_VARIANCE * largestU,
        divides ? 1 / SMALLEST_PIVOT : LARGEST_VARIANCE,
        gain * peakSymbol + NOISE_DEVIATIONS,
        gain,
        Math.max(INNER_FRACTION, range / 2 + 4),
        Math.max(INNER_FRACTION, range));
  }
}
