package turbofix.internal.model.receiver;

import java.util.List;
import java.util.function.Function;

/**
 * Scores an estimate of complex gains.
 *
 * @param estimate reads the parts of a frame's estimates, in the order of the truth's
 */
public record GainGauge(
    Measure measure, Function<Frame, double[]> truth, Function<Frame, double[]> estimate)
    implements Gauge {
  public static final Measure GAINS =
      Measure.mean("gain_error", "the squared error of an estimated gain", "");

  @Override
  public List<Measure> measures() {
    return List.of(measure);
  }

  @Override
  public Reader watch(Frame frame) {
    double[] gains = truth.apply(frame);
    return values -> {
      double[] guess = estimate.apply(frame);
      double sum = 0;
      for (int at = 0; at < gains.length; at++) {
        sum += (guess[at] - gains[at]) * (guess[at] - gains[at]);
      }
      values[0] = 2 * sum / gains.length;
    };
  }
}
