package turbofix.internal.study.workers;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.ThreadPool;

/** Runs each frame of one receiver once. If memory runs short, it forgets and runs them again. */
public final class CachedWorkers implements Workers {
  /** Each frame's result comes back, so that any later range can be cut from them. */
  private static final int MOST_FRAMES = 1 << 15;

  private final Workers workers;
  private final Map<OperatingPoint, SoftReference<NavigableMap<Long, Piece>>> points =
      new HashMap<>();

  public CachedWorkers(Workers workers) {
    this.workers = workers;
  }

  @Override
  public Capacity capacity(Model model) {
    Capacity own = workers.capacity(model);
    Pace pace = own.pace() == null ? null : new Pace(own.pace().frameSeconds(), MOST_FRAMES);
    return new Capacity(own.parallelism(), own.batchSize(), pace);
  }

  /** Cancelling leaves the frames running, since the next variant will want them. */
  @Override
  public synchronized Future<List<FrameResult>> submit(FrameRange range) {
    NavigableMap<Long, Piece> known = piecesAt(range.point());
    long end = range.first() + range.count();
    List<Piece> pieces = new ArrayList<>();
    for (long next = range.first(); next < end; next = pieces.get(pieces.size() - 1).end) {
      Map.Entry<Long, Piece> earlier = known.floorEntry(next);
      if (earlier != null && earlier.getValue().end > next) {
        pieces.add(earlier.getValue());
      } else {
        long gapEnd = Math.min(end, Objects.requireNonNullElse(known.higherKey(next), end));
        FrameRange gap = new FrameRange(range.model(), range.point(), next, (int) (gapEnd - next));
        Piece piece = new Piece(next, gapEnd, workers.submit(gap));
        known.put(next, piece);
        pieces.add(piece);
      }
    }
    return new Deferred<>(() -> gather(pieces, range.first(), end), () -> {});
  }

  private NavigableMap<Long, Piece> piecesAt(OperatingPoint point) {
    SoftReference<NavigableMap<Long, Piece>> kept = points.get(point);
    NavigableMap<Long, Piece> pieces = kept == null ? null : kept.get();
    if (pieces == null) {
      pieces = new TreeMap<>();
      points.put(point, new SoftReference<>(pieces));
    }
    return pieces;
  }

  private static List<FrameResult> gather(List<Piece> pieces, long first, long end) {
    List<FrameResult> results = new ArrayList<>();
    for (Piece piece : pieces) {
      piece.copy(Math.max(first, piece.first), Math.min(end, piece.end), results);
    }
    return results;
  }

  /** Consecutive frames. Once they are in they are packed, to a quarter of the objects' size. */
  private static final class Piece {
    private final long first;
    private final long end;
    private @Nullable Future<List<FrameResult>> running;
    private int[] errors = {};
    private double[] iterations = {};

    Piece(long first, long end, Future<List<FrameResult>> running) {
      this.first = first;
      this.end = end;
      this.running = running;
    }

    synchronized void copy(long from, long to, List<FrameResult> results) {
      if (running != null) {
        pack(ThreadPool.await(running));
        running = null;
      }
      int reports = errors.length / iterations.length / 2;
      for (long frame = from; frame < to; frame++) {
        int index = (int) (frame - first);
        int at = 2 * reports * index;
        results.add(
            new FrameResult(
                frame,
                Arrays.copyOfRange(errors, at, at + reports),
                Arrays.copyOfRange(errors, at + reports, at + 2 * reports),
                iterations[index]));
      }
    }

    private void pack(List<FrameResult> frames) {
      int reports = frames.get(0).bitErrors().length;
      errors = new int[2 * reports * frames.size()];
      iterations = new double[frames.size()];
      for (int index = 0; index < iterations.length; index++) {
        FrameResult frame = frames.get(index);
        System.arraycopy(frame.bitErrors(), 0, errors, 2 * reports * index, reports);
        System.arraycopy(frame.codewordErrors(), 0, errors, (2 * index + 1) * reports, reports);
        iterations[index] = frame.iterations();
      }
    }
  }
}
