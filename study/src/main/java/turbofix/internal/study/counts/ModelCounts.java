package turbofix.internal.study.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;

/** One model's errors at one point, by position in {@link Design#reportedIterations}. */
public final class ModelCounts {
  private static final int LISTED_FAILURES = 100;

  private final ErrorCount[] bits;
  private final ErrorCount[] codewords;
  private final List<Long> failedFrames = new ArrayList<>();
  private final MeasureSums measures;
  private double iterationsRun;

  ModelCounts(Design design) {
    measures = new MeasureSums(design);
    bits = new ErrorCount[design.reportedIterations().size()];
    codewords = new ErrorCount[bits.length];
    Burst burst = Burst.of(design);
    Arrays.setAll(bits, report -> ErrorCount.ofBits(design.counted().bits(), burst));
    Arrays.setAll(
        codewords, report -> ErrorCount.ofCodewords(design.counted().users().size(), burst));
  }

  void add(FrameResult frame) {
    for (int report = 0; report < bits.length; report++) {
      bits[report].add(frame.frame(), frame.bitErrors()[report], frame.bitErrors()[0]);
      codewords[report].add(
          frame.frame(), frame.codewordErrors()[report], frame.codewordErrors()[0]);
    }
    iterationsRun += frame.iterations();
    measures.add(frame.frame(), frame.measures());
    if (frame.bitErrors()[bits.length - 1] > 0 && failedFrames.size() < LISTED_FAILURES) {
      failedFrames.add(frame.frame());
    }
  }

  /** Adds the counts of the frames that follow these. */
  void append(ModelCounts later) {
    for (int report = 0; report < bits.length; report++) {
      bits[report].append(later.bits[report]);
      codewords[report].append(later.codewords[report]);
    }
    iterationsRun += later.iterationsRun;
    measures.append(later.measures);
    int room = LISTED_FAILURES - failedFrames.size();
    later.failedFrames.stream().limit(room).forEach(failedFrames::add);
  }

  void transfer(Tape tape) {
    if (tape.whole(frames()) == 0) {
      return;
    }
    for (int report = 0; report < bits.length; report++) {
      bits[report].transfer(tape);
      codewords[report].transfer(tape);
    }
    iterationsRun = tape.real(iterationsRun);
    while (failedFrames.size() < Math.min(LISTED_FAILURES, finalBits().wrongFrames())) {
      failedFrames.add(0L);
    }
    failedFrames.replaceAll(tape::whole);
    measures.transfer(tape);
  }

  public long frames() {
    return finalBits().frames();
  }

  /** The indices of the first frames that were still wrong after the last iteration. */
  public List<Long> failedFrames() {
    return List.copyOf(failedFrames);
  }

  public ErrorCount bits(int report) {
    return bits[report];
  }

  public ErrorCount codewords(int report) {
    return codewords[report];
  }

  public MeasureSums measures() {
    return measures;
  }

  public ErrorCount finalBits() {
    return bits[bits.length - 1];
  }

  public ErrorCount finalCodewords() {
    return codewords[codewords.length - 1];
  }

  /** Less than the design's iterations only with early stopping. */
  public double meanIterations() {
    return iterationsRun / frames();
  }
}
