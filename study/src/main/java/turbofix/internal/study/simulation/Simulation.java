package turbofix.internal.study.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.checkpoint.Journal;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.RangeSum;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.workers.FrameStream;
import turbofix.internal.study.workers.LocalWorkers;
import turbofix.internal.study.workers.Span;
import turbofix.internal.study.workers.SumStream;
import turbofix.internal.study.workers.Workers;
import turbofix.internal.study.workers.Workers.Source;

/**
 * Monte-Carlo runs of one design. Frames are counted in their order, so no result depends on the
 * workers or on their batches.
 *
 * @param origin the index of the first frame that is counted
 */
public record Simulation(
    Design design, Map<Curve, Workers> workers, long seed, Journal journal, long origin) {
  public Simulation(Design design, Map<Curve, Workers> workers, long seed, Journal journal) {
    this(design, workers, seed, journal, 0);
  }

  public Simulation(Design design, List<Model> models, long seed, Workers workers) {
    this(
        design,
        models.stream().collect(Collectors.toMap(Curve::of, model -> workers)),
        seed,
        Journal.NONE);
  }

  /** Returns a simulation on this machine's threads. */
  public static Simulation on(ThreadPool pool, Design design, List<Model> models, long seed) {
    return on(pool, design, models, seed, Double.POSITIVE_INFINITY);
  }

  /** The same, where the frames of all points together are known to be at most this many. */
  public static Simulation on(
      ThreadPool pool, Design design, List<Model> models, long seed, double frames) {
    Workers workers = new LocalWorkers(pool, model -> Engine.forRun(design, model, frames));
    return new Simulation(design, models, seed, workers);
  }

  /** Simulates each Eb/N0, in dB, until the rule is met. */
  public Curves sweep(Collection<Double> ebn0s, StopRule rule, Progress progress) {
    return sweep(ebn0s, rule, null, progress);
  }

  /** The same, but no further than the first point at which every curve meets {@code last}. */
  public Curves sweep(
      Collection<Double> ebn0s, StopRule rule, @Nullable Target last, Progress progress) {
    List<PointCounts> points = new ArrayList<>();
    SortedSet<Double> ascending = new TreeSet<>();
    ebn0s.forEach(ebn0 -> ascending.add(new OperatingPoint(seed, ebn0).ebn0Db()));
    double share = 1.0 / ascending.size();
    for (double ebn0 : ascending) {
      PointCounts point = newPoint(ebn0);
      Progress part = progress.part(points.size() * share, (points.size() + 1) * share);
      points.add(point);
      try {
        extend(point, curves(), rule, part);
      } catch (Stopped stopped) {
        throw stopped.after(curves(points));
      }
      if (last != null && curves().stream().allMatch(curve -> last.isMetAt(point, curve))) {
        break;
      }
    }
    return curves(points);
  }

  /** Returns a simulation that counts from a later frame on, for a shard. */
  public Simulation startingAt(long frame) {
    return new Simulation(design, workers, seed, journal, frame);
  }

  public List<Curve> curves() {
    return workers.keySet().stream().sorted().toList();
  }

  public PointCounts newPoint(double ebn0Db) {
    return new PointCounts(design, new OperatingPoint(seed, ebn0Db).ebn0Db());
  }

  public Curves curves(Collection<PointCounts> ascending) {
    return new Curves(design, curves(), List.copyOf(ascending));
  }

  /** Adds a point's next frames, for some curves in their natural order, until the rule is met. */
  public void extend(PointCounts counts, List<Curve> running, StopRule rule, Progress progress) {
    String activity = Numbers.plain(counts.ebn0Db()) + " dB";
    try (Journal.Step step = journal.begin(counts, running, rule)) {
      Runnable betweenTasks =
          () -> {
            progress.update(rule.fractionMet(counts, running), activity);
            step.saveIfDue();
          };
      if (!rule.isMet(counts, running) && source(running.get(0)).capacity().pace() != null) {
        addRanges(counts, running, rule, betweenTasks);
      } else {
        addFrames(counts, running, rule, betweenTasks);
      }
      progress.update(1, activity);
    }
  }

  private void addFrames(
      PointCounts counts, List<Curve> running, StopRule rule, Runnable betweenTasks) {
    List<FrameStream> streams = new ArrayList<>();
    try {
      FrameResult[] results = new FrameResult[running.size()];
      while (!rule.isMet(counts, running)) {
        while (streams.size() < running.size()) {
          Span span = span(counts, running, rule.maxFrames(), rule.mayEndEarly());
          streams.add(new FrameStream(source(running.get(streams.size())), span, design));
        }
        if (streams.get(0).betweenTasks()) {
          betweenTasks.run();
        }
        for (int i = 0; i < results.length; i++) {
          results[i] = streams.get(i).next();
        }
        counts.add(running, results);
      }
    } finally {
      streams.forEach(FrameStream::close);
    }
  }

  /** A sum cannot be cut, so the range in which errors end the point runs again, up to that end. */
  private void addRanges(
      PointCounts counts, List<Curve> running, StopRule rule, Runnable betweenTasks) {
    List<Source> sources = running.stream().map(this::source).toList();
    int rest = 0;
    while (!rule.isMet(counts, running)) {
      long first = counts.nextFrame(running);
      long end = rest > 0 ? first + rest : Math.min(rule.maxFrames(), counts.nextEdge(running));
      boolean mayEndEarly = rest == 0 && rule.mayEndEarly();
      rest = 0;
      try (SumStream stream =
          new SumStream(sources, design, span(counts, running, end, mayEndEarly))) {
        while (rest == 0 && stream.hasNext() && !rule.isMet(counts, running)) {
          List<RangeSum> sums = stream.next();
          int taken = rule.framesTaken(counts, running, sums);
          if (taken < sums.get(0).frames()) {
            rest = taken;
          } else {
            counts.add(running, sums);
            betweenTasks.run();
          }
        }
      }
    }
  }

  private Span span(PointCounts counts, List<Curve> running, long end, boolean mayEndEarly) {
    OperatingPoint point = new OperatingPoint(seed, counts.ebn0Db());
    return new Span(point, origin + counts.nextFrame(running), origin + end, mayEndEarly);
  }

  private Source source(Curve curve) {
    return new Source(Objects.requireNonNull(workers.get(curve)), curve.model());
  }
}
