package turbofix.internal.study.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.study.workers.SyntheticWorkers.waterfall;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.ModelCounts;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardedCounts;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.workers.FrameRange;
import turbofix.internal.study.workers.SyntheticWorkers;
import turbofix.internal.study.workers.Workers;

/** However frames are shared out, every sum must be that of a run on one thread. */
class SplitRunsTest {
  private static final LoadedDesign DESIGN =
      DesignFile.parse(
          "small",
          "system { receiver = turbo-mud; users = 2; frame = 16; iterations = 2 }"
              + " channel { correlation = 0.75 } decoder { llr = s(4,0) }",
          List.of());
  private static final List<Model> BOTH = List.of(Model.values());

  /** So few frames run on the plain model, which needs no warm-up. */
  private static final double FEW = 1;

  @Property(seed = "1", tries = 150)
  void mergedShardsAreTheWholeRun(
      @ForAll @IntRange(min = 1, max = 9) int shards,
      @ForAll @IntRange(min = 1, max = 160) int frameErrors,
      @ForAll @IntRange(min = 1, max = 900) int maxFrames) {
    StopRule rule = new StopRule(frameErrors, maxFrames);
    List<Double> ebn0s = List.of(1.5, 2.5, 4.0);
    Simulation whole = SyntheticWorkers.simulation(5, waterfall(3, 1), waterfall(3.3, 1));

    Curves merged =
        ShardedCounts.merge(whole, shards(whole, shards, ebn0s, rule), ebn0s, rule, Progress.NONE);

    assertThat(sums(merged)).isEqualTo(sums(whole.sweep(ebn0s, rule, Progress.NONE)));
  }

  @Test
  void aMergeRunsNoFramesOfAnExactCountAndFewOfAPointThatErrorsEnd() {
    AtomicLong frames = new AtomicLong();
    Workers synthetic = new SyntheticWorkers(waterfall(3, 1), waterfall(3, 1));
    Workers counting =
        new Workers() {
          @Override
          public Capacity capacity(Model model) {
            return new Capacity(1, 1, null);
          }

          @Override
          public Future<List<FrameResult>> submit(FrameRange range) {
            frames.addAndGet(range.count());
            return synthetic.submit(range);
          }
        };
    Simulation whole = new Simulation(SyntheticWorkers.DESIGN, List.of(Model.FIXED), 1, counting);
    List<Double> ebn0s = List.of(3.0);

    for (StopRule rule : List.of(StopRule.frames(6400), new StopRule(200, 6400))) {
      List<Map<String, String>> shards = shards(whole, 4, ebn0s, rule);
      frames.set(0);
      Curves merged = ShardedCounts.merge(whole, shards, ebn0s, rule, Progress.NONE);

      assertThat(merged.points().get(0).frames()).isGreaterThan(3200);
      // A sixteenth of a shard's 1600 frames, and the two tasks that run ahead.
      assertThat(frames.get()).isLessThanOrEqualTo(rule.mayEndEarly() ? 100 + 2 * 7 : 0);
    }
  }

  @Property(seed = "1", tries = 12)
  void aClustersSumsAreThoseOfSingleFrames(
      @ForAll @IntRange(min = 1, max = 4) int cores,
      @ForAll @IntRange(min = 1, max = 130) int frameErrors,
      @ForAll @IntRange(min = 1, max = 400) int maxFrames) {
    Function<Simulator, List<String>> run =
        simulator -> {
          Simulation simulation = simulator.simulation(DESIGN, BOTH, true, 3, FEW);
          PointCounts point = simulation.newPoint(3);
          // As in a search, the curves have come unequally far before they run side by side.
          simulation.extend(point, List.of(Curve.FIXED), StopRule.frames(70), Progress.NONE);
          simulation.extend(point, List.of(Curve.FLOAT), StopRule.frames(25), Progress.NONE);
          simulation.extend(
              point, simulation.curves(), new StopRule(frameErrors, maxFrames), Progress.NONE);
          return List.of(Tape.save(point));
        };

    try (ThreadPool pool = new ThreadPool(1)) {
      assertThat(run.apply(new InProcessCluster(cores).simulator()))
          .isEqualTo(run.apply(Simulator.on(pool)));
    }
  }

  @Test
  void cleanFramesComeBackAsSumsEvenIfTheirFirstIterationHasErrors() {
    InProcessCluster cluster = new InProcessCluster(1);

    ModelCounts counts =
        cluster
            .simulator()
            .simulation(DESIGN, List.of(Model.FIXED), false, 1, FEW)
            .sweep(List.of(6.0), StopRule.frames(5000), Progress.NONE)
            .points()
            .get(0)
            .of(Model.FIXED);

    assertThat(counts.bits(0).wrongFrames()).isGreaterThan(counts.finalBits().wrongFrames());
    assertThat(cluster.replyBytes())
        .isLessThan(300L * cluster.tasks() + 32 * counts.finalBits().wrongFrames());
  }

  @Test
  void countsFromAnotherBuildAreRefused() {
    UnaryOperator<byte[]> fromAnotherBuild =
        bytes -> new Wire.Reply("other", 1, "", 1, Wire.Reply.of(bytes).numbers()).bytes();
    Simulation simulation =
        new InProcessCluster(1, fromAnotherBuild)
            .simulator()
            .simulation(DESIGN, BOTH, false, 1, FEW);

    assertThatThrownBy(() -> simulation.sweep(List.of(3.0), StopRule.frames(1), Progress.NONE))
        .isInstanceOf(ClusterException.class)
        .hasMessageContainingAll("an executor runs build other", Build.id());
  }

  private static List<Map<String, String>> shards(
      Simulation whole, int count, List<Double> ebn0s, StopRule rule) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> ShardedCounts.run(whole, new Shard(i, count), ebn0s, rule, Progress.NONE))
        .toList();
  }

  private static List<String> sums(Curves curves) {
    return curves.points().stream().map(Tape::save).toList();
  }
}
