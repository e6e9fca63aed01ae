package turbofix.internal.study.optimize;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Curve;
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
final class FrameScreen implements Screen, AutoCloseable {
  private static final int EARLY_PART = 4;

  /**
   * A design that loses this much more than the budget in the first of so many parts is dropped.
   */
  private static final double GROSS_DB = 1;

  private static final int FIRST_PART = 16;

  /** A trial's frames keep about this many of a cluster's cores busy. */
  private static final int CORES_OF_A_TRIAL = 2;

  private static final int MOST_AHEAD = 32;

  /** In a short run with fading, one deep fade that goes a little worse is no sign of a floor. */
  private static final int FADED_FRAMES_OF_A_FLOOR = 3;

  /** The ratio of a floor that only its witnesses show. */
  private static final double WITNESSED = 2;

  private final LossMeter meter;
  private final Witnesses witnesses;
  private final boolean fades;
  private final Target target;
  private final FloatLine line;
  private final double ebn0Db;
  private final long frames;
  private final FloorCheck floorCheck;
  private final int ahead;
  private final Map<String, Future<Parts>> anticipated = new HashMap<>();
  private final ExecutorService waiters;
  private long floorFrames;

  /** The curves are those of any measurement of this design's loss. */
  FrameScreen(LossMeter meter, Goal goal, Curves curves, Witnesses witnesses, int distantCores) {
    ahead = Math.min(MOST_AHEAD, distantCores / CORES_OF_A_TRIAL - 1);
    waiters = Executors.newFixedThreadPool(Math.max(1, ahead));
    this.witnesses = witnesses;
    fades = curves.design().link().medium().facts().fades();
    this.meter = meter;
    target = goal.target();
    line = FloatLine.through(curves, target);
    ebn0Db = Math.rint(1000 * (line.targetDb() + goal.maxLossDb())) / 1000;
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
    return Math.abs(line.targetDb() + lossDb - ebn0Db) * line.fallPerDb() < 1;
  }

  /** For a floor that the few frames have missed. */
  void lookHarderForFloors(long moreFrames) {
    floorFrames = moreFrames;
  }

  /** A count as it stood after some frames. An {@link ErrorCount} goes on growing. */
  private record Tally(long errors, double trials) {
    Tally(ErrorCount count) {
      this(count.errors(), (double) count.trials());
    }
  }

  /** The counts after each part. */
  private final class Parts {
    private final Measurement measurement;
    private final Map<Long, Tally> counts = new HashMap<>();

    Parts(LoadedDesign design) {
      measurement = meter.start(design, (double) frames);
    }

    Tally after(int part) {
      return counts.computeIfAbsent(batches(frames / part), this::count);
    }

    private Tally count(long run) {
      PointCounts point =
          measurement.countsAt(ebn0Db, List.of(Curve.FIXED), StopRule.frames(run), Progress.NONE);
      return new Tally(target.count(point.of(Model.FIXED)));
    }
  }

  @Override
  public void anticipate(Stream<LoadedDesign> likely) {
    likely
        .limit(Math.max(0, ahead))
        .forEach(
            it ->
                anticipated.computeIfAbsent(it.text(), text -> waiters.submit(() -> runWhole(it))));
  }

  private Parts runWhole(LoadedDesign design) {
    Parts parts = new Parts(design);
    IntStream.of(FIRST_PART, EARLY_PART, 1).forEach(parts::after);
    return parts;
  }

  @Override
  public Reading read(LoadedDesign design, DoublePredicate goOn) {
    Future<Parts> started = anticipated.get(design.text());
    Parts parts = started == null ? new Parts(design) : ThreadPool.await(started);
    double first = db(parts.after(FIRST_PART));
    boolean gross = first > ebn0Db - line.targetDb() + GROSS_DB && !goOn.test(first - GROSS_DB);
    double early = gross ? first : db(parts.after(EARLY_PART));
    boolean whole = !gross && goOn.test(early);
    int part = whole ? 1 : gross ? FIRST_PART : EARLY_PART;
    Tally count = parts.after(part);
    return new Reading(
        early, db(count), whole, batches(frames / part), (double) count.errors / count.trials);
  }

  @Override
  public void close() {
    waiters.shutdownNow();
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

  private double db(Tally count) {
    return ebn0Db
        - line.targetDb()
        + FloatLine.height(count.errors, count.trials, target) / line.fallPerDb();
  }

  private static long batches(long frames) {
    return Math.max(1, frames / FrameBatch.MAX_FRAMES) * FrameBatch.MAX_FRAMES;
  }
}
