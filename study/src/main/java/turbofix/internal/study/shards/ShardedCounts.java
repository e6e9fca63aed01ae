package turbofix.internal.study.shards;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.simulation.Simulation;

/**
 * Splits each point's frames among shards, and joins their counts again.
 *
 * <p>A shard cannot know the errors of those before it, and so where the point ends. It goes on
 * until its own errors would end the point, and keeps its counts at several marks on the way. The
 * merge takes the last mark before the end, and simulates the few frames from there.
 */
public final class ShardedCounts {
  private static final int MARKS = 16;

  private ShardedCounts() {}

  /** Runs one shard's frames of each point, and returns its counts at each mark, by name. */
  public static Map<String, String> run(
      Simulation whole, Shard shard, List<Double> ebn0s, StopRule rule, Progress progress) {
    Simulation part = whole.startingAt(shard.firstFrame(rule.maxFrames()));
    long share = shard.share(rule.maxFrames());
    StopRule own = new StopRule(rule.frameErrors(), share);
    int marks = rule.mayEndEarly() ? (int) Math.min(MARKS, share) : 1;
    Map<String, String> saved = new LinkedHashMap<>();
    for (int i = 0; i < ebn0s.size(); i++) {
      PointCounts point = part.newPoint(ebn0s.get(i));
      int done = i;
      Progress onward =
          (fraction, activity) ->
              progress.update(
                  (done + own.fractionMet(point, part.curves())) / ebn0s.size(), activity);
      for (int mark = 1; !own.isMet(point, part.curves()); mark++) {
        long frames = mark == marks ? share : share / marks * mark;
        part.extend(point, part.curves(), new StopRule(rule.frameErrors(), frames), onward);
        saved.put(name(point, mark), Tape.save(point));
      }
    }
    return saved;
  }

  /** Returns the curves of the unsharded run, from what {@link #run} gave each shard in turn. */
  public static Curves merge(
      Simulation whole,
      List<Map<String, String>> shards,
      List<Double> ebn0s,
      StopRule rule,
      Progress progress) {
    List<PointCounts> points = new ArrayList<>();
    double share = 1.0 / ebn0s.size();
    for (double ebn0 : ebn0s) {
      PointCounts point = whole.newPoint(ebn0);
      for (int i = 0; i < shards.size(); i++) {
        if (point.frames() != new Shard(i + 1, shards.size()).firstFrame(rule.maxFrames())
            || rule.isMet(point, whole.curves())) {
          break;
        }
        point.append(lastUsable(whole, point, shards.get(i), rule));
      }
      Progress part = progress.part(points.size() * share, (points.size() + 1) * share);
      whole.extend(point, whole.curves(), rule, part);
      points.add(point);
    }
    return whole.curves(points);
  }

  /** A shard's counts at its last mark that does not pass the point's end. */
  private static PointCounts lastUsable(
      Simulation whole, PointCounts earlier, Map<String, String> shard, StopRule rule) {
    PointCounts usable = whole.newPoint(earlier.ebn0Db());
    for (int mark = 1; shard.containsKey(name(earlier, mark)); mark++) {
      PointCounts next = whole.newPoint(earlier.ebn0Db());
      Tape.restore(next, Objects.requireNonNull(shard.get(name(earlier, mark))));
      boolean endsPoint =
          whole.curves().stream()
              .allMatch(it -> earlier.wrongFrames(it) + next.wrongFrames(it) >= rule.frameErrors());
      // The first shard has seen all frames so far, and so has stopped on the very frame.
      if (endsPoint && earlier.frames() > 0) {
        break;
      }
      usable = next;
    }
    return usable;
  }

  private static String name(PointCounts point, int mark) {
    return BigDecimal.valueOf(point.ebn0Db()).stripTrailingZeros().toPlainString()
        + " dB, mark "
        + mark;
  }
}
