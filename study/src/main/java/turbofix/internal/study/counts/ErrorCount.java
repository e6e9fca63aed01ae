package turbofix.internal.study.counts;

import java.util.List;
import java.util.Objects;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.study.report.Chart;
import turbofix.internal.study.report.Numbers;

/**
 * The errors among the bits, or the codewords, of many frames. Frames are independent, but what
 * happens within one is not, so the interval rests on each frame's count. Where estimates pass from
 * frame to frame, the frames of a {@link Burst} form a group that takes the frame's place in this.
 */
public final class ErrorCount {
  private final int trialsPerFrame;
  private final double lostFrameErrors;
  private final @Nullable BurstSums groups;
  private long frames;
  private long errors;
  private long wrongFrames;
  private double squares;
  private int largestBurst;
  private int largestEarlyBurst;

  private ErrorCount(int trialsPerFrame, double lostFrameErrors, Burst burst) {
    groups = BurstSums.of(burst);
    this.trialsPerFrame = trialsPerFrame;
    this.lostFrameErrors = lostFrameErrors;
  }

  /** A receiver that loses a frame still guesses half of its bits. */
  static ErrorCount ofBits(int bitsPerFrame, Burst burst) {
    return new ErrorCount(bitsPerFrame, Math.ceil(bitsPerFrame / 2.0), burst);
  }

  static ErrorCount ofCodewords(int users, Burst burst) {
    return new ErrorCount(users, users, burst);
  }

  /** Adds a frame, with the errors that it had after its first iteration too. */
  void add(long frame, int frameErrors, int firstIterationErrors) {
    if (groups != null) {
      groups.add(frame, frameErrors, 0);
    }
    frames++;
    largestEarlyBurst = Math.max(largestEarlyBurst, firstIterationErrors);
    if (frameErrors > 0) {
      errors += frameErrors;
      wrongFrames++;
      squares += (double) frameErrors * frameErrors;
      largestBurst = Math.max(largestBurst, frameErrors);
    }
  }

  void append(ErrorCount later) {
    if (groups != null) {
      groups.append(Objects.requireNonNull(later.groups));
    }
    frames += later.frames;
    errors += later.errors;
    wrongFrames += later.wrongFrames;
    squares += later.squares;
    largestBurst = Math.max(largestBurst, later.largestBurst);
    largestEarlyBurst = Math.max(largestEarlyBurst, later.largestEarlyBurst);
  }

  void transfer(Tape tape) {
    frames = tape.whole(frames);
    errors = tape.whole(errors);
    wrongFrames = tape.whole(wrongFrames);
    squares = tape.real(squares);
    largestBurst = (int) tape.whole(largestBurst);
    largestEarlyBurst = (int) tape.whole(largestEarlyBurst);
    if (groups != null) {
      groups.transfer(tape);
    }
  }

  /** How many bits or codewords were sent. */
  public long trials() {
    return frames * trialsPerFrame;
  }

  public long frames() {
    return frames;
  }

  public long errors() {
    return errors;
  }

  public long wrongFrames() {
    return wrongFrames;
  }

  /** The groups of frames, which are independent of each other. */
  long groups() {
    return groups == null ? frames : groups.count();
  }

  long wrongGroups() {
    return groups == null ? wrongFrames : groups.positive();
  }

  /** The frames of a full group, or all if there are fewer. */
  private double groupSize() {
    return groups == null ? 1 : (double) Math.min(frames, groups.length());
  }

  public double rate() {
    return (double) errors / trials();
  }

  /** The rate and its interval on a chart. */
  public Chart.Point at(double x) {
    Interval interval = interval();
    return new Chart.Point(x, rate(), interval.low(), interval.high());
  }

  /** The errors, the rate and its interval, as a stored table has them. */
  public List<String> cells() {
    Chart.Point it = at(0);
    return List.of(
        Long.toString(errors),
        Numbers.stored(it.y()),
        Numbers.stored(it.low()),
        Numbers.stored(it.high()));
  }

  /** The standard error of {@link #rate}, from the spread between frames. It needs two frames. */
  public double standardError() {
    double count = (double) groups();
    double variance = Math.max(0, squares() - (double) errors * errors / count) / (count - 1);
    return Math.sqrt(variance / count) / trialsPerFrame * (count / (double) frames);
  }

  /** The number of equal bursts that would say as much as the unequal ones that were seen. */
  double bursts() {
    return (double) errors * errors / squares();
  }

  /** The variance of the rate's logarithm, roughly. It needs an error. */
  public double relativeVariance() {
    return Math.max(0, 1 / bursts() - 1.0 / groups());
  }

  /** The sum of each group's errors squared. */
  double squares() {
    return groups == null ? squares : groups.squares();
  }

  /**
   * Each end allows for one more frame than was seen: a clean one for the low end, and a bad one
   * for the high end. With one trial a frame this is the Clopper-Pearson interval.
   */
  public Interval interval() {
    if (errors == 0) {
      double wrongShare = -StrictMath.expm1(StrictMath.log(Interval.TAIL) / groups());
      return new Interval(0, wrongShare * lostFrameErrors / trialsPerFrame);
    }
    return new Interval(
        Math.min(rate(), quantile(0, Interval.TAIL)),
        Math.max(rate(), quantile(unseenBurst(), 1 - Interval.TAIL)));
  }

  /**
   * The bad frame is worse than any seen, by less and less as wrong frames add up. The fear of a
   * lost frame fades fast. The fear of one that stalls at its first iteration's errors fades
   * slowly, since in a waterfall such rare frames hold most of the errors.
   */
  private double unseenBurst() {
    double seen = wrongGroups() + 1.0;
    double largest = groups == null ? largestBurst : groups.largest();
    double stalled = Math.max(largest, groupSize() * largestEarlyBurst);
    double lost = Math.max(stalled, groupSize() * lostFrameErrors);
    return largest + (stalled - largest) / Math.sqrt(seen) + (lost - stalled) / (seen * seen);
  }

  /** A quantile of the Bayesian bootstrap's mean, by the beta law with the same two moments. */
  private double quantile(double extraFrameErrors, double probability) {
    double count = groups() + 1.0;
    double trials = groupSize() * trialsPerFrame;
    double mean = (errors + extraFrameErrors) / count / trials;
    double meanSquare = (squares() + extraFrameErrors * extraFrameErrors) / count / trials / trials;
    double variance = (meanSquare - mean * mean) / (count + 1);
    double weight = mean * (1 - mean) / variance - 1;
    double quantile =
        variance <= 0
            ? mean
            : BetaDistribution.of(mean * weight, (1 - mean) * weight)
                .inverseCumulativeProbability(probability);
    // An unfinished group has counted as a full one.
    return Math.min(1, quantile * (groups() * groupSize() / frames));
  }
}
