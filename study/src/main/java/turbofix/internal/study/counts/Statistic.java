package turbofix.internal.study.counts;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Measure;

/**
 * One thing that results say of a measure.
 *
 * @param slot where the measure's values start among those that the gauge reads
 */
public record Statistic(Measure measure, Kind kind, int slot) {
  /** All are means over the frames: of the value itself, or for the second of its square. */
  public enum Kind {
    BIAS,
    MSE,
    MEAN,
    SHARE
  }

  /** Those of all of a design's measures. */
  public static List<Statistic> of(Design design) {
    List<Statistic> all = new ArrayList<>();
    int slot = 0;
    for (Measure measure : design.measures()) {
      List<Kind> kinds =
          switch (measure.kind()) {
            case ERROR -> List.of(Kind.BIAS, Kind.MSE);
            case MEAN -> List.of(Kind.MEAN);
            case SHARE -> List.of(Kind.SHARE);
          };
      for (Kind kind : kinds) {
        all.add(new Statistic(measure, kind, slot));
      }
      slot += measure.size();
    }
    return all;
  }

  /** Its name in results, and in predictions of it. */
  public String quantity() {
    return measure.name() + (measure.kind() == Measure.Kind.ERROR ? "_" + Keywords.of(kind) : "");
  }

  public String unit() {
    String unit = measure.unit();
    if (kind != Kind.MSE || unit.isEmpty()) {
      return unit;
    }
    return (unit.matches("\\w+") ? unit : "(" + unit + ")") + "^2";
  }
}
