package turbofix.internal.study.ber;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Report;

/** Draws what theory says of a design on the charts of its simulation. */
final class TheoryCurves {
  private static final int STEPS = 40;

  private final List<Prediction> predictions;
  private final List<Double> iterations;
  private final List<Double> ebn0s;
  private final SnrAxis axis;
  private final List<Prediction> drawn = new ArrayList<>();

  TheoryCurves(Curves curves, SnrAxis axis) {
    this.axis = axis;
    predictions = curves.design().predictions();
    iterations = curves.design().reportedIterations();
    ebn0s = curves.points().stream().map(PointCounts::ebn0Db).toList();
  }

  /** Adds the predictions for the last iteration, each in a colour of its own. */
  void drawBySnr(Chart chart, String quantity) {
    double last = iterations.get(iterations.size() - 1);
    int colour = 0;
    for (Prediction it : of(quantity)) {
      if (it.iteration().orElse(last) == last && !chart.isEmpty()) {
        List<Chart.Point> points =
            grid(it).stream().map(db -> new Chart.Point(axis.at(db), it.at(db))).toList();
        chart.theory("theory: " + it.name(), colour++, points);
        drawn.add(it);
      }
    }
  }

  /**
   * Adds one prediction at each of these points, in that point's colour: the first that follows the
   * iterations, or else the first of all.
   */
  void drawByIteration(Chart chart, String quantity, List<PointCounts> points) {
    List<Prediction> all = of(quantity);
    if (all.isEmpty() || chart.isEmpty()) {
      return;
    }
    Prediction first =
        all.stream().filter(it -> it.iteration().isPresent()).findFirst().orElse(all.get(0));
    drawn.add(first);
    for (int i = 0; i < points.size(); i++) {
      List<Chart.Point> line = new ArrayList<>();
      for (double iteration : iterations) {
        for (Prediction it : all) {
          if (it.name().equals(first.name()) && it.iteration().orElse(iteration) == iteration) {
            line.add(new Chart.Point(iteration, it.at(points.get(i).ebn0Db())));
          }
        }
      }
      int colour = points.size() - 1 - i;
      chart.theory(colour == 0 ? "theory: " + first.name() : "", colour, line);
    }
  }

  /** Says what the lines since the last call stand for. */
  void explain(Report report) {
    drawn.stream()
        .map(it -> "Theory, " + it.name() + " (dotted): " + it.meaning())
        .distinct()
        .forEach(report::paragraph);
    drawn.clear();
  }

  private List<Prediction> of(String quantity) {
    return predictions.stream().filter(it -> it.quantity().equals(quantity)).toList();
  }

  private List<Double> grid(Prediction prediction) {
    if (prediction.kind() == Prediction.Kind.SAMPLED || ebn0s.size() == 1) {
      return ebn0s;
    }
    double from = ebn0s.get(0);
    double step = (ebn0s.get(ebn0s.size() - 1) - from) / STEPS;
    return IntStream.rangeClosed(0, STEPS).mapToObj(i -> from + i * step).toList();
  }
}
