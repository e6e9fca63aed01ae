package turbofix.internal.study.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** The mean of one value over independent frames. */
public final class Average {
  private final Statistic.Kind kind;
  private final ExactSum sum = new ExactSum();
  private final ExactSum squares = new ExactSum();
  private long frames;

  Average(Statistic.Kind kind) {
    this.kind = kind;
  }

  /** A float's square fits a double. NaN is no value, and an infinite one counts as the largest. */
  void add(float value) {
    if (!Float.isNaN(value)) {
      double finite = Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
      frames++;
      sum.add(finite);
      squares.add(finite * finite);
    }
  }

  void append(Average other) {
    frames += other.frames;
    sum.append(other.sum);
    squares.append(other.squares);
  }

  void transfer(Tape tape) {
    frames = tape.whole(frames);
    sum.transfer(tape);
    squares.transfer(tape);
  }

  /** Those that had a value. */
  public long frames() {
    return frames;
  }

  /** It needs a frame. */
  public double mean() {
    return sum.value().divide(BigDecimal.valueOf(frames), MathContext.DECIMAL128).doubleValue();
  }

  /** Clopper and Pearson's for a share. Otherwise Student's, which needs two frames. */
  public Optional<Interval> interval() {
    if (kind == Statistic.Kind.SHARE) {
      double hits = sum.value().doubleValue();
      return Optional.of(new Interval(leastShare(hits), 1 - leastShare((double) frames - hits)));
    }
    if (frames < 2) {
      return Optional.empty();
    }
    BigDecimal spread =
        squares.value().multiply(BigDecimal.valueOf(frames)).subtract(sum.value().pow(2));
    double error = Math.sqrt(spread.doubleValue() / ((double) frames - 1)) / (double) frames;
    double reach =
        error * TDistribution.of((double) frames - 1).inverseSurvivalProbability(Interval.TAIL);
    double low = mean() - reach;
    return Optional.of(
        new Interval(kind == Statistic.Kind.MSE ? Math.max(0, low) : low, mean() + reach));
  }

  private double leastShare(double hits) {
    return hits <= 0
        ? 0
        : BetaDistribution.of(hits, (double) frames - hits + 1)
            .inverseCumulativeProbability(Interval.TAIL);
  }
}
