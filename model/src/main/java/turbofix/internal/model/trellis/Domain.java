package turbofix.internal.model.trellis;

/** How the float model holds the weight of a path. */
public enum Domain {
  /** Exact, with no logarithm for each branch, but it can underflow. */
  PROBABILITY(1, 0),
  /** Its impossible weight is finite, so that no difference is NaN. */
  LOG(0, -1e10),
  /** Keeps only the best of several paths. */
  MAX_LOG(0, -1e10);

  private final double certain;
  private final double impossible;

  Domain(double certain, double impossible) {
    this.certain = certain;
    this.impossible = impossible;
  }

  public double weight(boolean possible) {
    return possible ? certain : impossible;
  }

  /** The weight of one piece of a path after another. */
  public double times(double a, double b) {
    return this == PROBABILITY ? a * b : a + b;
  }

  /** The weight of either of two paths. */
  public double plus(double a, double b) {
    if (this == PROBABILITY) {
      return a + b;
    }
    return Math.max(a, b) + (this == LOG ? Math.log(1 + Math.exp(-Math.abs(a - b))) : 0);
  }

  /** Sums the ways to each of a fan's results. */
  public void combine(Fan fan, double[] a, double[] b, double[] into) {
    for (int result = 0; result < fan.size(); result++) {
      int[] left = fan.left(result);
      int[] right = fan.right(result);
      double sum = times(a[left[0]], b[right[0]]);
      if (left.length == 2) {
        // Binary codes are faster without the loop.
        sum = plus(sum, times(a[left[1]], b[right[1]]));
      } else {
        for (int way = 1; way < left.length; way++) {
          sum = plus(sum, times(a[left[way]], b[right[way]]));
        }
      }
      into[result] = sum;
    }
  }

  /** Keeps weights in range: probabilities then add up to 1, and the largest logarithm is 0. */
  void normalize(double[] weights) {
    double total = weights[0];
    for (int i = 1; i < weights.length; i++) {
      total = this == PROBABILITY ? total + weights[i] : Math.max(total, weights[i]);
    }
    double scale = this == PROBABILITY ? 1 / total : -total;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = times(weights[i], scale);
    }
  }
}
