package turbofix.internal.study.exit;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;

/**
 * Measures one model's blocks on many frames. Sums are taken in frame order, on any thread count.
 */
final class Measurements {
  private static final int TASK_BITS = 1 << 13;

  /** What is done with each frame. It has a row of meters for each run of a block. */
  private interface Experiment {
    void run(Bench bench, InformationMeter[][] meters);
  }

  private record Key(String block, double ebn0Db, long frames) {}

  private final BlockGraph graph;
  private final Model model;
  private final long seed;
  private final ThreadPool pool;
  private final Map<Key, Transfer> known = new HashMap<>();
  private final Queue<Bench> idle = new ConcurrentLinkedQueue<>();

  Measurements(BlockGraph graph, Model model, long seed, ThreadPool pool) {
    this.graph = graph;
    this.model = model;
    this.seed = seed;
    this.pool = pool;
  }

  /**
   * Returns every block's curves, and measures none twice.
   *
   * @param fullFrames for those that Eb/N0 does not touch
   */
  List<Transfer> transfers(double ebn0Db, long frames, long fullFrames) {
    Map<Key, Supplier<Transfer>> started = new LinkedHashMap<>();
    for (SoftBlock block : graph.blocks()) {
      Key key =
          block.readsChannel()
              ? new Key(block.name(), ebn0Db, frames)
              : new Key(block.name(), 0, fullFrames);
      Transfer earlier = known.get(key);
      started.put(key, earlier != null ? () -> earlier : transfer(block, key.ebn0Db, key.frames));
    }
    started.forEach((key, transfer) -> known.put(key, transfer.get()));
    return started.keySet().stream().map(key -> Objects.requireNonNull(known.get(key))).toList();
  }

  /** Starts on a block's response to Gaussian priors. The supplier waits for the result. */
  Supplier<Transfer> transfer(SoftBlock block, double ebn0Db, long frames) {
    PriorGrid grid = PriorGrid.of(block.inputs().size());
    boolean hasHistory = block.hasHistory();
    Experiment sweep =
        (bench, meters) -> {
          bench.drawPriorNoise(block);
          for (int node = 0; node < grid.size(); node++) {
            // What a block keeps between runs must never come from better priors than it has now.
            if (hasHistory) {
              bench.open(block);
            } else if (node > 0 && grid.level(node, 0) == 0) {
              bench.restart();
            }
            for (int input = 0; input < block.inputs().size(); input++) {
              bench.setPriors(block.inputs().get(input), grid.sigma(node, input));
            }
            bench.run(block, meters[node]);
          }
        };
    Run run = new Run(Collections.nCopies(grid.size(), block), sweep, ebn0Db, grid.frames(frames));
    return () -> new Transfer(block, grid, run.finish());
  }

  /** Runs the real receiver, and returns what each block gave in each iteration. */
  List<Step> trajectory(double ebn0Db, long frames, int iterations) {
    List<SoftBlock> runs =
        Collections.nCopies(iterations, graph.iteration()).stream().flatMap(List::stream).toList();
    Experiment decode =
        (bench, meters) -> {
          for (int run = 0; run < runs.size(); run++) {
            bench.run(runs.get(run), meters[run]);
          }
        };
    Information[][] outputs = new Run(runs, decode, ebn0Db, frames).finish();
    return IntStream.range(0, runs.size())
        .mapToObj(i -> new Step(1 + i / graph.iteration().size(), runs.get(i), List.of(outputs[i])))
        .toList();
  }

  /** An experiment under way, with a bounded number of tasks ahead of the sum. */
  private final class Run {
    private final List<SoftBlock> rows;
    private final Experiment experiment;
    private final OperatingPoint point;
    private final long frames;
    private final Deque<Future<InformationMeter[][]>> running = new ArrayDeque<>();
    private long submitted;

    Run(List<SoftBlock> rows, Experiment experiment, double ebn0Db, long frames) {
      this.rows = rows;
      this.experiment = experiment;
      this.frames = frames;
      point = new OperatingPoint(seed, ebn0Db);
      submitAhead();
    }

    Information[][] finish() {
      InformationMeter[][] total = newMeters();
      while (!running.isEmpty()) {
        InformationMeter[][] part = ThreadPool.await(running.remove());
        submitAhead();
        for (int row = 0; row < total.length; row++) {
          for (int output = 0; output < total[row].length; output++) {
            total[row][output].addAll(part[row][output]);
          }
        }
      }
      return Arrays.stream(total)
          .map(row -> Stream.of(row).map(InformationMeter::information).toArray(Information[]::new))
          .toArray(Information[][]::new);
    }

    private void submitAhead() {
      int taskFrames = Math.max(1, TASK_BITS / PointCounts.frameBits(graph.design()));
      while (running.size() < 2 * pool.threads() && submitted < frames) {
        long first = submitted;
        long end = Math.min(frames, first + taskFrames);
        running.add(pool.submit(() -> measure(first, end)));
        submitted = end;
      }
    }

    private InformationMeter[][] measure(long first, long end) {
      Bench bench = Objects.requireNonNullElseGet(idle.poll(), () -> new Bench(graph, model));
      InformationMeter[][] meters = newMeters();
      for (long frame = first; frame < end; frame++) {
        bench.load(point, frame);
        experiment.run(bench, meters);
      }
      idle.add(bench);
      return meters;
    }

    private InformationMeter[][] newMeters() {
      return rows.stream()
          .map(block -> block.outputs().stream().map(port -> new InformationMeter()))
          .map(meters -> meters.toArray(InformationMeter[]::new))
          .toArray(InformationMeter[][]::new);
    }
  }
}
