package turbofix.internal.model.theory;

import java.util.List;
import java.util.function.Function;

/**
 * BPSK users with random signatures h, in the limit of many users and chips, at a detector that
 * believes in other signatures g. These are the saddle-point equations of Li and Poor (2005): their
 * (28), (30), (41), (46) and (49) are this one pair for E and F, with other moments of g.
 *
 * @param load users per chip
 * @param noise the variance in a chip, where a signature has unit energy
 * @param agreement the mean inner product of g and h
 * @param energy the mean energy of g
 */
public record LargeSystem(
    double load, double noise, double believedNoise, double agreement, double energy) {
  /** No feedback. */
  public static final List<Prior> UNKNOWN = List.of(new Prior(0, 1));

  private static final int UNDAMPED_STEPS = 200;
  private static final int MOST_STEPS = 3000;
  private static final double TOLERANCE = 1e-13;
  private static final double DEVIATIONS = 9;
  private static final int MOST_NODES_EACH_SIDE = 2000;

  /** A share of the users has this prior LLR, which is positive where it is right. */
  public record Prior(double llr, double share) {
    double mean() {
      return Math.tanh(llr / 2);
    }
  }

  /**
   * Half of the LLR of a 0 is normal, with mean E and variance F. All are NaN where the equations
   * do not settle.
   *
   * @param precision what the detector takes both of them to be
   */
  public record Output(double mean, double variance, double precision) {
    public double sinr() {
      return mean * mean / variance;
    }

    public double ber() {
      return Snr.steady(sinr() / 2).crossing(1);
    }
  }

  /**
   * What estimating the interferers leaves of them.
   *
   * @param believed the mean variance that the detector gives its estimates
   * @param actual their mean squared distance from the value that would cancel best
   */
  private record Residue(double believed, double actual) {
    Residue plus(Residue other, double weight) {
      return new Residue(believed + weight * other.believed, actual + weight * other.actual);
    }
  }

  /** The individually optimal detector. Of several solutions this is the worst. */
  public Output optimal(List<Prior> priors) {
    return solve(output -> mean(priors, prior -> optimalResidue(output, prior)));
  }

  /** Soft cancellation, then the MMSE filter for each interferer's own variance. */
  public Output mmse(List<Prior> priors) {
    return solve(
        output -> mean(priors, it -> linearResidue(output, it, 1 - it.mean() * it.mean())));
  }

  /** The same with one filter for all symbols, which knows the mean variance alone: (56). */
  public Output unconditionalMmse(List<Prior> priors) {
    double variance =
        priors.stream().mapToDouble(it -> it.share * Math.pow(1 - it.mean(), 2)).sum();
    return solve(output -> mean(priors, it -> linearResidue(output, it, variance)));
  }

  private Output solve(Function<Output, Residue> estimate) {
    Residue residue = estimate.apply(new Output(0, 0, 0));
    Output output = outputOf(residue);
    for (int step = 0; step < MOST_STEPS; step++) {
      double pace = step < UNDAMPED_STEPS ? 1 : 0.5;
      residue = residue.plus(residue, -pace).plus(estimate.apply(output), pace);
      Output next = outputOf(residue);
      if (Math.abs(next.sinr() / output.sinr() - 1) < TOLERANCE
          && Math.abs(next.precision / output.precision - 1) < TOLERANCE) {
        return next;
      }
      output = next;
    }
    return new Output(Double.NaN, Double.NaN, Double.NaN);
  }

  /** The part of h that g says nothing of interferes, however well the symbols are known. */
  private Output outputOf(Residue residue) {
    double scale = 1 / (believedNoise + load * energy * residue.believed);
    double interference = 1 - agreement * agreement / energy + energy * residue.actual;
    return new Output(
        agreement * scale, energy * (noise + load * interference) * scale * scale, energy * scale);
  }

  private Residue linearResidue(Output output, Prior prior, double variance) {
    double shrink = 1 / (1 + variance * output.precision);
    double miss = agreement / energy - (prior.mean() + variance * output.mean) * shrink;
    return new Residue(
        variance * shrink, miss * miss + output.variance * Math.pow(variance * shrink, 2));
  }

  /** The trapezoid rule converges exponentially, once its step is fine against the tanh's rise. */
  private Residue optimalResidue(Output output, Prior prior) {
    double deviation = Math.sqrt(output.variance);
    int nodes = (int) Math.min(MOST_NODES_EACH_SIDE, 4 * DEVIATIONS * Math.max(1, deviation));
    double step = DEVIATIONS / nodes;
    double believed = 0;
    double actual = 0;
    for (int i = -nodes; i <= nodes; i++) {
      double z = i * step;
      double weight = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      double doubt = 2 / (1 + Math.exp(prior.llr + 2 * (output.mean + deviation * z)));
      double miss = agreement / energy - 1 + doubt;
      believed += weight * doubt * (2 - doubt);
      actual += weight * miss * miss;
    }
    return new Residue(believed, actual);
  }

  private static Residue mean(List<Prior> priors, Function<Prior, Residue> of) {
    Residue sum = new Residue(0, 0);
    for (Prior prior : priors) {
      sum = sum.plus(of.apply(prior), prior.share);
    }
    return sum;
  }
}
