package turbofix.internal.study.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;

/**
 * One model's counts over a range of frames. Only the frames that ended wrong are kept one by one,
 * which is all that stop rules and paired sums need.
 */
public final class RangeSum {
  /** A frame's errors after the last iteration, by its place in the range. */
  record Failure(int offset, int bits, int codewords) {}

  private final Burst burst;
  private final ModelCounts counts;
  private final List<Failure> failures = new ArrayList<>();

  /** The index of the range's first frame, which only bursts need. */
  private long first;

  public RangeSum(Design design) {
    burst = Burst.of(design);
    counts = new ModelCounts(design);
  }

  /** Adds the next frames of the range. */
  public RangeSum add(List<FrameResult> frames) {
    for (FrameResult frame : frames) {
      first = frame.frame() - frames();
      int last = frame.bitErrors().length - 1;
      if (frame.bitErrors()[last] > 0) {
        failures.add(new Failure(frames(), frame.bitErrors()[last], frame.codewordErrors()[last]));
      }
      counts.add(frame);
    }
    return this;
  }

  public int frames() {
    return (int) counts.frames();
  }

  ModelCounts counts() {
    return counts;
  }

  /** The frames up to and with so many wrong ones; all of them if there are fewer. */
  int framesWith(long wrongFrames) {
    if (wrongFrames <= 0) {
      return 0;
    }
    return wrongFrames > failures.size()
        ? frames()
        : failures.get((int) wrongFrames - 1).offset() + 1;
  }

  /** The paired sums of one kind of error, with another model's sum over the same range. */
  PairSums pairedWith(RangeSum other, ToIntFunction<Failure> errors) {
    PairSums sums = new PairSums(burst);
    int mine = 0;
    int theirs = 0;
    while (mine < failures.size() || theirs < other.failures.size()) {
      int offset = Math.min(offsetOf(mine), other.offsetOf(theirs));
      sums.add(
          first + offset,
          offsetOf(mine) == offset ? errors.applyAsInt(failures.get(mine++)) : 0,
          other.offsetOf(theirs) == offset ? errors.applyAsInt(other.failures.get(theirs++)) : 0);
    }
    sums.addClean(frames() - sums.frames());
    return sums;
  }

  private int offsetOf(int failure) {
    return failure < failures.size() ? failures.get(failure).offset() : Integer.MAX_VALUE;
  }

  /** Saves this sum, or restores it onto an empty one. */
  public void transfer(Tape tape) {
    counts.transfer(tape);
    if (burst.counted() > 1) {
      first = tape.whole(first);
    }
    while (failures.size() < counts.finalBits().wrongFrames()) {
      failures.add(new Failure(0, 0, 0));
    }
    failures.replaceAll(
        it ->
            new Failure(
                (int) tape.whole(it.offset),
                (int) tape.whole(it.bits),
                (int) tape.whole(it.codewords)));
  }
}
