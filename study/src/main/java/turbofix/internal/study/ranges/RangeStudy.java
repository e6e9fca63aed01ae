package turbofix.internal.study.ranges;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Future;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.ProbedReceiver;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Numbers;

/** Runs a simulation's frames through the plain bit-true receiver, and watches every signal. */
public final class RangeStudy {
  private static final int DEFAULT_BITS = 1 << 16;
  private static final int TASK_BITS = 1 << 12;
  private static final double ABOVE_WATERFALL_DB = 2;

  private final LoadedDesign loaded;
  private final Design design;
  private final List<Signal> signals;
  private final long seed;

  public RangeStudy(LoadedDesign loaded, long seed) {
    this.loaded = loaded;
    this.seed = seed;
    design = loaded.design();
    if (!design.hasFixedModel()) {
      throw new InputException(design.floatParts() + ", so it has no ranges");
    }
    signals = Signal.of(design);
  }

  public long defaultFrames() {
    return Math.max(1, DEFAULT_BITS / PointCounts.frameBits(design));
  }

  /** The waterfall, and a higher Eb/N0 at which the input scale has stopped growing. */
  public List<Double> defaultPoints(double waterfallDb) {
    double high = Math.ceil(waterfallDb + ABOVE_WATERFALL_DB);
    while (high < OperatingPoint.MAX_EBN0_DB && !isFullScale(design, high)) {
      high++;
    }
    return List.of(waterfallDb, high);
  }

  /** Whether the receiver's inputs are scaled up as far as they ever are. */
  static boolean isFullScale(Design design, double ebn0Db) {
    double limitDb = design.link().medium().scaleLimitDb(design.quantizer());
    return Double.isInfinite(limitDb) || ebn0Db - design.quantizer().noiseErrorDb() >= limitDb;
  }

  /** Runs {@code frames} frames at each Eb/N0, in dB. */
  public RangeResult run(
      Collection<Double> ebn0s, long frames, ThreadPool pool, Progress progress) {
    List<Double> points = List.copyOf(new TreeSet<>(ebn0s));
    List<SignalRange> ranges = new ArrayList<>();
    signals.forEach(signal -> ranges.add(new SignalRange(signal, new TreeMap<>())));
    double share = 1.0 / points.size();
    for (int point = 0; point < points.size(); point++) {
      double ebn0 = points.get(point);
      Progress part = progress.part(point * share, (point + 1) * share);
      List<Values> values = watch(new OperatingPoint(seed, ebn0), frames, pool, part);
      for (int i = 0; i < ranges.size(); i++) {
        ranges.get(i).byEbn0().put(ebn0, values.get(i));
      }
    }
    // A block computes only the outputs that are read.
    ranges.removeIf(range -> range.all().count() == 0);
    return new RangeResult(loaded, points, frames, ranges, new ProposedDesign(loaded, ranges));
  }

  private List<Values> watch(
      OperatingPoint point, long frames, ThreadPool pool, Progress progress) {
    List<Values> totals = new RangeProbe(signals).values();
    long each = Math.max(1, TASK_BITS / PointCounts.frameBits(design));
    Deque<Future<List<Values>>> running = new ArrayDeque<>();
    long next = 0;
    for (long done = 0; done < frames; done += each) {
      for (; next < frames && running.size() < 2 * pool.threads(); next += each) {
        long first = next;
        running.add(pool.submit(() -> watch(point, first, Math.min(frames, first + each))));
      }
      progress.update((double) done / (double) frames, Numbers.plain(point.ebn0Db()) + " dB");
      List<Values> part = ThreadPool.await(running.remove());
      for (int i = 0; i < totals.size(); i++) {
        totals.get(i).add(part.get(i));
      }
    }
    return totals;
  }

  private List<Values> watch(OperatingPoint point, long first, long end) {
    RangeProbe probe = new RangeProbe(signals);
    ProbedReceiver receiver = new ProbedReceiver(design, probe);
    for (long frame = first; frame < end; frame++) {
      receiver.run(point, frame);
    }
    return probe.values();
  }
}
