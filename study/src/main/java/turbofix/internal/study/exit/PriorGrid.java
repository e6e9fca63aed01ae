package turbofix.internal.study.exit;

import java.util.Arrays;

/** The input informations at which a block is measured. The first input varies fastest. */
record PriorGrid(int inputs, double[] levels, double[] sigmas) {
  /** Full information would need infinite LLRs. */
  private static final double TOP = 0.9999;

  private static final double[] FINE = {
    0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, TOP
  };
  private static final double[] COARSE = {0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9, TOP};

  /** A surface has many more nodes than a curve, so each gets fewer frames. */
  private static final int SURFACE_THINNING = 4;

  static PriorGrid of(int inputs) {
    double[] levels = inputs == 1 ? FINE : COARSE;
    return new PriorGrid(inputs, levels, Arrays.stream(levels).map(GaussianLlr::sigma).toArray());
  }

  int size() {
    return stride(inputs);
  }

  int levelCount() {
    return levels.length;
  }

  /** How many frames each node gets, where a node of a curve gets {@code curveFrames}. */
  long frames(long curveFrames) {
    return inputs == 1 ? curveFrames : Math.max(1, curveFrames / SURFACE_THINNING);
  }

  int level(int node, int input) {
    return node / stride(input) % levels.length;
  }

  double information(int node, int input) {
    return levels[level(node, input)];
  }

  double sigma(int node, int input) {
    return sigmas[level(node, input)];
  }

  /** Interpolates values given by node, one input at a time. */
  double interpolate(double[] byNode, double[] informations) {
    double[] values = byNode;
    for (double information : informations) {
      double[] reduced = new double[values.length / levels.length];
      for (int i = 0; i < reduced.length; i++) {
        double[] row = Arrays.copyOfRange(values, i * levels.length, (i + 1) * levels.length);
        reduced[i] = MonotoneCubic.at(levels, row, information);
      }
      values = reduced;
    }
    return values[0];
  }

  private int stride(int input) {
    return (int) Math.pow(levels.length, input);
  }
}
