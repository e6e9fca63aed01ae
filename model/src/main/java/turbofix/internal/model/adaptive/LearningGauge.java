package turbofix.internal.model.adaptive;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;

/**
 * Sets the filters' outputs beside the symbols that were sent.
 *
 * @param outputs their real parts, in the order of the sent bits
 * @param training each user's known symbols
 */
record LearningGauge(Port outputs, int users, int training) implements Gauge {
  private static final int MOST_POINTS = 30;

  @Override
  public List<Measure> measures() {
    List<Double> middles =
        IntStream.range(0, points()).mapToObj(it -> (edge(it) + edge(it + 1) - 1) / 2.0).toList();
    return List.of(
        Measure.mean("learning_curve", "the filters' squared error in training", "")
            .along("training symbol", middles),
        Measure.mean("output_error", "the filters' squared error on the data symbols", ""));
  }

  @Override
  public Reader watch(Frame frame) {
    int[] bits = frame.bits();
    return values -> {
      double[] y = frame.values(outputs);
      for (int point = 0; point <= points(); point++) {
        int from = edge(point) * users;
        int to = point < points() ? edge(point + 1) * users : bits.length;
        double sum = 0;
        for (int at = from; at < to; at++) {
          double error = 1 - 2 * bits[at] - y[at];
          sum += error * error;
        }
        values[point] = sum / (to - from);
      }
    };
  }

  private int points() {
    return Math.min(MOST_POINTS, training);
  }

  /** The first symbol that a point of the curve averages. */
  private int edge(int point) {
    return point * training / points();
  }
}
