package turbofix.internal.model.trellis;

import java.util.Arrays;

/** The float forward-backward algorithm over a whole frame. */
public final class Bcjr {
  private final Trellis trellis;
  private final Domain domain;
  private final double[][] alpha;

  public Bcjr(Trellis trellis, Domain domain, int steps) {
    this.trellis = trellis;
    this.domain = domain;
    alpha = new double[steps][trellis.states()];
    Arrays.setAll(alpha[0], state -> domain.weight(trellis.canStartIn(state)));
  }

  /**
   * Takes the branch metrics by step and label, and replaces each by the weight of all the paths
   * through it. Each step's weights have a scale of their own.
   */
  public void run(double[][] gamma) {
    for (int step = 1; step < alpha.length; step++) {
      domain.combine(trellis.forward(), alpha[step - 1], gamma[step - 1], alpha[step]);
      domain.normalize(alpha[step]);
    }
    double[] beta = new double[trellis.states()];
    double[] earlier = new double[trellis.states()];
    double[] others = new double[trellis.labelCount()];
    Arrays.setAll(beta, state -> domain.weight(trellis.canEndIn(state)));
    for (int step = alpha.length - 1; step >= 0; step--) {
      domain.combine(trellis.byLabel(), alpha[step], beta, others);
      domain.combine(trellis.backward(), beta, gamma[step], earlier);
      domain.normalize(earlier);
      System.arraycopy(earlier, 0, beta, 0, beta.length);
      for (int label = 0; label < others.length; label++) {
        gamma[step][label] = domain.times(gamma[step][label], others[label]);
      }
    }
  }
}
