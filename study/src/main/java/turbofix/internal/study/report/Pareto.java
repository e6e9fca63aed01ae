package turbofix.internal.study.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import turbofix.internal.study.report.Chart.Point;

/** Loss in dB (y) against cost (x), and the designs that no other beats in both. */
public final class Pareto {
  private static final int OTHERS_COLOUR = Chart.COLOURS - 1;

  private Pareto() {}

  /**
   * Returns the designs that are shown to lose less than every cheaper one, the cheapest first. One
   * whose interval reaches a cheaper one's loss is not.
   */
  public static <T> List<T> front(List<T> designs, Function<T, Point> entry) {
    Comparator<Point> order = Comparator.comparing(Point::x).thenComparing(Point::y);
    List<T> front = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (T design : designs.stream().sorted(Comparator.comparing(entry, order)).toList()) {
      Point point = entry.apply(design);
      if (point.y() < least && !(point.high() >= least)) {
        least = point.y();
        front.add(design);
      }
    }
    return front;
  }

  /** Draws every design with its interval. Add a budget with {@link Chart#level}. */
  public static Chart chart(String title, String costLabel, List<Point> entries) {
    Chart chart = Chart.linear(title, costLabel, "Loss (dB)");
    List<Point> front = front(entries, Function.identity());
    List<Point> others = entries.stream().filter(it -> !front.contains(it)).toList();
    chart.bars(OTHERS_COLOUR, others);
    chart.dots("other designs", OTHERS_COLOUR, others);
    chart.bars(0, front);
    chart.line("Pareto front", 0, front);
    return chart;
  }
}
