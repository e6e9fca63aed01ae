package turbofix.internal.benchmarks.fades;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Closed forms for the slope at a BER, in decades for 10 dB, with equal Rayleigh branches. */
final class Slopes {
  private Slopes() {}

  /** Uncoded BPSK with maximal-ratio combining, whose BER is the beta law's at (1 - mu) / 2. */
  static double uncoded(int branches, double ber) {
    BetaDistribution law = BetaDistribution.of(branches, branches);
    double point = law.inverseCumulativeProbability(ber);
    double mu = 1 - 2 * point;
    return law.density(point) * mu * (1 - mu * mu) / 4 / ber;
  }

  /** An ideal code, which loses half its bits below some received energy and none above it. */
  static double outage(int branches, double ber) {
    GammaDistribution law = GammaDistribution.of(branches, 1);
    double energy = law.inverseCumulativeProbability(2 * ber);
    return energy * law.density(energy) / (2 * ber);
  }
}
