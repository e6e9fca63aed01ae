package turbofix.internal.model.particle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Huang's detectors. They take the whitened samples one user at a time, and keep some hypotheses.
 *
 * @param count the particles or survivors
 * @param delay the later symbols that a bit's LLR waits for
 */
public record BlindDetector(Kind kind, int count, int delay) {
  public static final int MAX_COUNT = 10_000;
  public static final int MAX_DELAY = Long.SIZE - 1;

  /** A prior beyond this would leave a branch no weight at all. */
  private static final double SURE = 30;

  /** How it chooses among the two branches of each hypothesis. */
  public enum Kind {
    /** Algorithm 2: each particle draws one. */
    PARTICLE_FILTER,
    /** Algorithm 3: all are weighed, and then thinned. */
    STOCHASTIC_M,
    /** Algorithm 1: one hypothesis takes the nearer. */
    DECISION_DIRECTED,
    /** The bound that is told the gains and all other users' symbols. */
    GENIE
  }

  /**
   * Fills the bits' extrinsic LLRs. Bits go by time, then by user, and so do the complex samples,
   * which start with the reference symbols.
   *
   * @param rows of the lower triangle F, where the samples are {@code F B a + n}
   */
  public void detect(
      ArFading fading,
      double[][] rows,
      double noise,
      double[] samples,
      double[] priors,
      UniformRandomProvider random,
      double[] llrs) {
    int users = rows.length;
    int times = samples.length / 2 / users;
    Population all = new Population(random, new Hypothesis(users, fading));
    for (int time = 0; time < times; time++) {
      for (int user = 0; user < users; user++) {
        int at = time * users + user;
        double zero = time == 0 ? 1 : chanceOfZero(priors[at - users]);
        all.extend(rows[user], samples[2 * at], samples[2 * at + 1], noise, zero);
      }
      int newest = time == times - 1 ? 0 : delay;
      for (int age = Math.min(delay, time - 1); age >= newest; age--) {
        for (int user = 0; user < users; user++) {
          int at = (time - age - 1) * users + user;
          llrs[at] = all.extrinsic(user, age, chanceOfZero(priors[at]));
        }
      }
      all.members.forEach(it -> it.predict(fading));
    }
  }

  private static double chanceOfZero(double llr) {
    return 1 / (1 + StrictMath.exp(-Math.max(-SURE, Math.min(SURE, llr))));
  }

  private final class Population {
    private final UniformRandomProvider random;
    private List<Hypothesis> members = new ArrayList<>();
    private double[] weights;

    Population(UniformRandomProvider random, Hypothesis start) {
      this.random = random;
      weights = new double[kind == Kind.PARTICLE_FILTER ? count : 1];
      Arrays.fill(weights, 1.0 / weights.length);
      Arrays.stream(weights).forEach(it -> members.add(new Hypothesis(start)));
    }

    void extend(double[] row, double re, double im, double noise, double zero) {
      Hypothesis.Branch[] branches = new Hypothesis.Branch[2 * weights.length];
      double[] chances = new double[branches.length];
      for (int at = 0; at < branches.length; at++) {
        Hypothesis.Branch branch = members.get(at / 2).new Branch(row, at % 2, re, im, noise);
        branches[at] = branch;
        chances[at] =
            StrictMath.log(weights[at / 2] * (at % 2 == 0 ? zero : 1 - zero))
                + (kind == Kind.DECISION_DIRECTED
                    ? -branch.distance() / noise
                    : branch.logLikelihood());
      }
      Resampling.normalize(chances);
      int[] taken = choose(chances);
      List<Hypothesis> next = new ArrayList<>();
      for (int at = 0; at < taken.length; at++) {
        Hypothesis parent = members.get(taken[at] / 2);
        boolean isLast = at == taken.length - 1 || taken[at + 1] / 2 != taken[at] / 2;
        next.add(branches[taken[at]].takenBy(isLast ? parent : new Hypothesis(parent)));
      }
      members = next;
    }

    /** Returns the branches that live on, in ascending order, and sets their weights. */
    private int[] choose(double[] chances) {
      if (kind == Kind.DECISION_DIRECTED) {
        return new int[] {chances[0] >= chances[1] ? 0 : 1};
      }
      if (kind == Kind.STOCHASTIC_M) {
        Resampling.thin(chances, count, random);
        weights = Arrays.stream(chances).filter(it -> it > 0).toArray();
        return IntStream.range(0, chances.length).filter(it -> chances[it] > 0).toArray();
      }
      Arrays.setAll(weights, it -> chances[2 * it] + chances[2 * it + 1]);
      if (Resampling.isDegenerate(weights)) {
        Arrays.fill(weights, 1.0 / count);
        return Resampling.draw(chances, count, random);
      }
      int[] taken = new int[count];
      Arrays.setAll(
          taken, it -> 2 * it + (random.nextDouble() * weights[it] < chances[2 * it] ? 0 : 1));
      return taken;
    }

    /** One more hypothesis, split as the prior says, keeps it finite where all others agree. */
    double extrinsic(int user, int age, double zero) {
      double[] mass = new double[2];
      for (int at = 0; at < weights.length; at++) {
        mass[(int) (members.get(at).bits[user] >>> age & 1)] += count * weights[at];
      }
      return StrictMath.log((1 + mass[0] / zero) / (1 + mass[1] / (1 - zero)));
    }
  }
}
