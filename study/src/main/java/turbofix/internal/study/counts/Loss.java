package turbofix.internal.study.counts;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Numbers;

/** What the fixed model costs in Eb/N0 at a target, or why that cannot be said. */
public sealed interface Loss {
  Target target();

  /** The result as a sentence. */
  String summary();

  /** As in "0.015 dB (95% interval 0.011 to 0.020)", or why there is none. */
  String figure();

  /** Why there is no figure; empty if there is one. */
  default String reason() {
    return "";
  }

  /** The loss and the ends of its interval for a table, where no figure leaves three blanks. */
  static List<String> cells(@Nullable Loss loss, DoubleFunction<String> text) {
    return loss instanceof Measured it
        ? DoubleStream.of(it.db(), it.interval.low(), it.interval.high()).mapToObj(text).toList()
        : List.of("", "", "");
  }

  /** Both curves cross the target between simulated points. */
  record Measured(Target target, double floatEbn0Db, double fixedEbn0Db, Interval interval)
      implements Loss {
    public double db() {
      return fixedEbn0Db - floatEbn0Db;
    }

    /** The loss and its interval on a chart. */
    public Chart.Point at(double x) {
      return new Chart.Point(x, db(), interval.low(), interval.high());
    }

    @Override
    public String figure() {
      return "%s dB (95%% interval %s to %s)"
          .formatted(cells(this, db -> Numbers.decimals(db, 3)).toArray());
    }

    @Override
    public String summary() {
      return "Loss at %s: %s; float needs %s dB, fixed %s dB."
          .formatted(
              target, figure(), Numbers.decimals(floatEbn0Db, 3), Numbers.decimals(fixedEbn0Db, 3));
    }
  }

  /** There is no figure, since none is ever extrapolated. */
  record Unknown(Target target, Cause cause, String reason) implements Loss {
    @Override
    public String figure() {
      return "no figure, since " + reason;
    }

    @Override
    public String summary() {
      return "No loss figure at %s: %s.".formatted(target, reason);
    }
  }

  /** Why there is no figure. */
  enum Cause {
    /** A model is clearly above the target at every point, up to the end of a search's range. */
    FLOOR,
    /** More frames, or more points, may give one. */
    TOO_LITTLE_EFFORT,
    /** There is nothing to compare. */
    ONE_MODEL
  }
}
