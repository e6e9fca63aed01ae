package turbofix.internal.study.optimize;

import java.util.List;
import java.util.function.DoublePredicate;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ErrorCount;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;

/**
 * Screens at the one Eb/N0 at which a design that uses the whole budget just meets the target. The
 * slope of the float curve turns its error rate there into dB.
 */
final class FrameScreen implements Screen {
  private static final int EARLY_PART = 4;

  /** In a short run with fading, one deep fade that goes a little worse is no sign of a floor. */
  private static final int FADED_FRAMES_OF_A_FLOOR = 3;

  /** The ratio of a floor that only its witnesses show. */
  private static final double WITNESSED = 2;

  private final LossMeter meter;
  private final Witnesses witnesses;
  private final boolean fades;
  private final Target target;
  private final double floatDb;
  private final double ebn0Db;
  private final double fallPerDb;
  private final long frames;
  private final FloorCheck floorCheck;
  private long floorFrames;

  /** The curves are those of any measurement of this design's loss. */
  FrameScreen(LossMeter meter, Goal goal, Curves curves, Witnesses witnesses) {
    this.witnesses = witnesses;
    fades = curves.design().link().medium().facts().fades();
    this.meter = meter;
    target = goal.target();
    List<PointCounts> points = curves.points(Model.FLOAT);
    int below = (int) points.stream().takeWhile(it -> height(it) > 0).count();
    if (below == 0 || below == points.size()) {
      throw new InputException(
          "even exact float does not cross %s, so there is no loss to measure; choose another target"
              .formatted(target));
    }
    PointCounts before = points.get(below - 1);
    PointCounts after = points.get(below);
    fallPerDb = (height(before) - height(after)) / (after.ebn0Db() - before.ebn0Db());
    floatDb = before.ebn0Db() + height(before) / fallPerDb;
    ebn0Db = Math.rint(1000 * (floatDb + goal.maxLossDb())) / 1000;
    frames = batches(goal.frames() / 2);
    floorFrames = batches(frames / EARLY_PART);
    floorCheck =
        new FloorCheck(target, goal.maxLossDb(), ebn0Db, curves.design().quantizer().maxEbn0Db());
  }

  double ebn0Db() {
    return ebn0Db;
  }

  FloorCheck floorCheck() {
    return floorCheck;
  }

  /** Whether a loss is close enough to the budget for the slope to hold. */
  boolean isNear(double lossDb) {
    return Math.abs(floatDb + lossDb - ebn0Db) * fallPerDb < 1;
  }

  /** For a floor that the few frames have missed. */
  void lookHarderForFloors(long moreFrames) {
    floorFrames = moreFrames;
  }

  @Override
  public Reading read(LoadedDesign design, DoublePredicate goOn) {
    Measurement measurement = meter.start(design, (double) frames);
    long run = batches(frames / EARLY_PART);
    ErrorCount count = count(measurement, run);
    double early = db(count);
    boolean whole = goOn.test(early);
    if (whole) {
      run = frames;
      count = count(measurement, run);
    }
    return new Reading(early, db(count), whole, run, count.rate());
  }

  @Override
  public double floorRatio(LoadedDesign design) {
    if (!witnesses.clear(design)) {
      return WITNESSED;
    }
    return FloorCheck.worstRatio(
        floorCheck.run(meter.start(design, 2.0 * floorFrames), floorFrames, Progress.NONE).stream()
            .filter(it -> !fades || it.moreWrongFrames() >= FADED_FRAMES_OF_A_FLOOR)
            .toList());
  }

  private ErrorCount count(Measurement measurement, long run) {
    return target.count(
        measurement.countsAt(ebn0Db, StopRule.frames(run), Progress.NONE).of(Model.FIXED));
  }

  private double db(ErrorCount count) {
    return ebn0Db - floatDb + height(count) / fallPerDb;
  }

  private double height(PointCounts point) {
    return height(target.count(point.of(Model.FLOAT)));
  }

  /** Half an error stands in for none. */
  private double height(ErrorCount count) {
    return StrictMath.log(Math.max(0.5, (double) count.errors()) / count.trials() / target.rate());
  }

  private static long batches(long frames) {
    return Math.max(1, frames / FrameBatch.MAX_FRAMES) * FrameBatch.MAX_FRAMES;
  }
}
