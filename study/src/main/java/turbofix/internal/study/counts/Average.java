package turbofix.internal.study.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.study.report.Chart;

/** The mean of one value over frames, which are independent unless they share a burst. */
public final class Average {
  private final Statistic.Kind kind;
  private final ExactSum sum = new ExactSum();
  private final ExactSum squares = new ExactSum();
  private final @Nullable BurstSums bursts;
  private long frames;

  Average(Statistic.Kind kind, Burst burst) {
    bursts = BurstSums.of(burst);
    this.kind = kind;
  }

  /** A float's square fits a double. NaN is no value, and an infinite one counts as the largest. */
  void add(long frame, float value) {
    if (!Float.isNaN(value)) {
      double finite = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
      frames++;
      sum.add(finite);
      squares.add(finite * finite);
      if (bursts != null) {
        bursts.add(frame, finite, 1);
      }
    }
  }

  void append(Average other) {
    frames += other.frames;
    sum.append(other.sum);
    squares.append(other.squares);
    if (bursts != null) {
      bursts.append(Objects.requireNonNull(other.bursts));
    }
  }

  void transfer(Tape tape) {
    frames = tape.whole(frames);
    sum.transfer(tape);
    squares.transfer(tape);
    if (bursts != null) {
      bursts.transfer(tape);
    }
  }

  /** Those that had a value. */
  public long frames() {
    return frames;
  }

  /** Its mean and interval as a point of a chart, or a gap. */
  public Chart.Point at(double x) {
    if (frames == 0) {
      return Chart.Point.GAP;
    }
    Interval around = interval().orElse(new Interval(mean(), mean()));
    return new Chart.Point(x, mean(), around.low(), around.high());
  }

  /** It needs a frame. */
  public double mean() {
    return sum.value().divide(BigDecimal.valueOf(frames), MathContext.DECIMAL128).doubleValue();
  }

  /** Clopper and Pearson's for a share. Otherwise Student's, which needs two frames or bursts. */
  public Optional<Interval> interval() {
    double count = (double) (bursts == null ? frames : bursts.count());
    if (kind == Statistic.Kind.SHARE) {
      // It may owe all to a rare burst that is wholly lost, so a burst counts as one trial.
      double hits = sum.value().doubleValue() * (count / (double) frames);
      return Optional.of(
          new Interval(leastShare(hits, count), 1 - leastShare(count - hits, count)));
    }
    if (count < 2) {
      return Optional.empty();
    }
    double spread =
        bursts == null
            ? squares
                .value()
                .multiply(BigDecimal.valueOf(frames))
                .subtract(sum.value().pow(2))
                .doubleValue()
            : count * bursts.spreadAround(mean());
    double error = Math.sqrt(spread / (count - 1)) / (double) frames;
    double reach = error * TDistribution.of(count - 1).inverseSurvivalProbability(Interval.TAIL);
    double low = mean() - reach;
    return Optional.of(
        new Interval(kind == Statistic.Kind.MSE ? Math.max(0, low) : low, mean() + reach));
  }

  private static double leastShare(double hits, double trials) {
    return hits <= 0
        ? 0
        : BetaDistribution.of(hits, trials - hits + 1).inverseCumulativeProbability(Interval.TAIL);
  }
}
