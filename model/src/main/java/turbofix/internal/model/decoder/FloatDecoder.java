package turbofix.internal.model.decoder;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.trellis.Bcjr;
import turbofix.internal.model.trellis.Domain;
import turbofix.internal.model.trellis.Trellis;

/** The float SISO decoder. It shares no arithmetic with the bit-true one. */
public final class FloatDecoder {
  /** Beyond this LLR, the likelier bit's probability is exactly 1 in a double. */
  public static final double CERTAIN_PROBABILITY = 40;

  /** Any sum of such LLRs is far above the logarithm that stands for the impossible. */
  public static final double CERTAIN_LOG = 1e6;

  /** A step's total below this means that paths lost to underflow might have mattered. */
  public static final double SMALLEST_TOTAL = 1e-120;

  /** Stands in for the probability of an impossible bit, so that its LLR is finite. */
  public static final double IMPOSSIBLE = 1e-290;

  private final ConvolutionalCode code;
  private final Trellis trellis;
  private final int steps;
  private final boolean excludesSystematic;
  private final FloatSettings settings;
  private final int width;
  private final Domain domain;
  private final Bcjr bcjr;

  /** Null until a frame's probabilities underflow, and logarithms take their place. */
  @Nullable Bcjr fallback;

  /** By step: the data bit's value, then the code bits'. */
  private final double[] inputs;

  private final double[] posteriors;
  private final double[][] weights;

  /** By position and value, the labels with that bit. */
  private final int[][][] labelsWith;

  /** With {@code excludesSystematic}, the data extrinsic leaves out code bit 0's LLR too. */
  public FloatDecoder(
      ConvolutionalCode code, int steps, boolean excludesSystematic, FloatSettings settings) {
    this.code = code;
    this.steps = steps;
    this.excludesSystematic = excludesSystematic;
    this.settings = settings;
    trellis = code.trellis();
    width = 1 + code.outputs();
    inputs = new double[steps * width];
    posteriors = new double[steps * width];
    weights = new double[steps][trellis.labelCount()];
    labelsWith = new int[width][][];
    Arrays.setAll(
        labelsWith, at -> new int[][] {trellis.labelsWith(at, 0), trellis.labelsWith(at, 1)});
    domain =
        switch (settings.algorithm()) {
          case MAP -> Domain.PROBABILITY;
          case LOG_MAP -> Domain.LOG;
          case MAX_LOG_MAP -> Domain.MAX_LOG;
        };
    bcjr = new Bcjr(trellis, domain, steps);
  }

  /**
   * Decodes one frame. Arrays go step by step, the tail included. Inputs may be infinite: they are
   * limited to a magnitude that stands for certainty, and outputs are always finite.
   *
   * @param outputs an array for each output that is wanted
   */
  public void decode(double[] prior, double[] llr, Map<DecoderOutput, double[]> outputs) {
    for (int step = 0; step < steps; step++) {
      inputs[step * width] = limited(prior[step]);
      for (int j = 1; j < width; j++) {
        inputs[step * width + j] = limited(llr[step * (width - 1) + j - 1]);
      }
    }
    int positions = outputs.keySet().stream().anyMatch(DecoderOutput::isCode) ? width : 1;
    if (!findPosteriors(bcjr, domain, positions)) {
      fallback = fallback == null ? new Bcjr(trellis, Domain.LOG, steps) : fallback;
      findPosteriors(fallback, Domain.LOG, positions);
    }
    outputs.forEach(this::write);
  }

  private double limited(double llr) {
    double limit = domain == Domain.PROBABILITY ? CERTAIN_PROBABILITY : CERTAIN_LOG;
    return Math.max(-limit, Math.min(limit, llr));
  }

  /** Returns false if the inputs contradict each other too strongly for a probability. */
  private boolean findPosteriors(Bcjr pass, Domain in, int positions) {
    for (int step = 0; step < steps; step++) {
      weighLabels(in, step);
    }
    pass.run(weights);
    for (int step = 0; step < steps; step++) {
      for (int position = 0; position < positions; position++) {
        double zero = total(in, weights[step], labelsWith[position][0]);
        double one = total(in, weights[step], labelsWith[position][1]);
        if (in == Domain.PROBABILITY && !(zero + one >= SMALLEST_TOTAL)) {
          return false;
        }
        posteriors[step * width + position] =
            in == Domain.PROBABILITY
                ? Math.log((zero + IMPOSSIBLE) / (one + IMPOSSIBLE))
                : zero - one;
      }
    }
    return true;
  }

  /** Each bit that goes against its LLR costs a label that LLR's magnitude. */
  private void weighLabels(Domain in, int step) {
    double[] gamma = weights[step];
    Arrays.fill(gamma, in.weight(true));
    for (int position = 0; position < width; position++) {
      double llr = inputs[step * width + position];
      if (llr != 0) {
        double unlikely = in == Domain.PROBABILITY ? Math.exp(-Math.abs(llr)) : -Math.abs(llr);
        for (int label : labelsWith[position][llr < 0 ? 0 : 1]) {
          gamma[label] = in.times(gamma[label], unlikely);
        }
      }
    }
  }

  private static double total(Domain in, double[] weights, int[] labels) {
    double total = weights[labels[0]];
    for (int i = 1; i < labels.length; i++) {
      total = in.plus(total, weights[labels[i]]);
    }
    return total;
  }

  private void write(DecoderOutput output, double[] values) {
    int count = output.count(code);
    int first = output.isCode() ? 1 : 0;
    boolean lessSystematic = output == DecoderOutput.DATA_EXTRINSIC && excludesSystematic;
    for (int step = 0; step < steps; step++) {
      for (int j = 0; j < count; j++) {
        int at = step * width + first + j;
        double known = inputs[at] + (lessSystematic ? inputs[at + 1] : 0);
        values[step * count + j] =
            output.isExtrinsic() ? settings.scale() * (posteriors[at] - known) : posteriors[at];
      }
    }
  }
}
