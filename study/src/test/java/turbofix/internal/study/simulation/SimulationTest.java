package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.ber.BerTables;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.workers.FrameRange;
import turbofix.internal.study.workers.LocalWorkers;
import turbofix.internal.study.workers.Workers;

class SimulationTest {
  private static final Design DESIGN =
      DesignFile.parse(
              "small",
              "system { receiver = turbo-mud; users = 2; frame = 32; iterations = 2 }",
              List.of())
          .design();
  private static final List<Model> BOTH = List.of(Model.values());

  @Test
  void countsAreThoseOfFramesRunOneByOneUntilBothModelsHaveTheirErrors() {
    OperatingPoint at = new OperatingPoint(7, 3);
    List<Engine> engines = BOTH.stream().map(SimulationTest::plainEngine).toList();
    long[] wrongFrames = new long[2];
    long[] firstIterationErrors = new long[2];
    List<List<Long>> failed = List.of(new ArrayList<>(), new ArrayList<>());
    long frames = 0;
    for (; Math.min(wrongFrames[0], wrongFrames[1]) < 25; frames++) {
      for (int model = 0; model < 2; model++) {
        int[] errors = engines.get(model).run(at, frames, 1).get(0).bitErrors();
        firstIterationErrors[model] += errors[0];
        if (errors[1] > 0) {
          wrongFrames[model]++;
          failed.get(model).add(frames);
        }
      }
    }
    PointCounts point = run(2, 5, new StopRule(25, 10_000)).points().get(0);
    assertThat(point.frames()).isEqualTo(frames);
    for (Model model : BOTH) {
      assertThat(point.of(model).bits(0).errors()).isEqualTo(firstIterationErrors[model.ordinal()]);
      assertThat(point.of(model).finalBits().wrongFrames()).isEqualTo(wrongFrames[model.ordinal()]);
      assertThat(point.of(model).failedFrames()).isEqualTo(failed.get(model.ordinal()));
      assertThat(point.of(model).finalBits().trials()).isEqualTo(frames * 64);
      assertThat(point.of(model).finalCodewords().trials()).isEqualTo(frames * 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "1, 7", "5, 64"})
  void threadsAndBatchesChangeNothing(int threads, int batchSize) {
    StopRule rule = new StopRule(20, 301);
    Curves expected = run(1, 1, rule);
    assertThat(expected.points().get(0).frames()).isLessThan(301);
    assertThat(expected.points().get(1).frames()).isEqualTo(301);
    assertThat(BerTables.all(run(threads, batchSize, rule)).text())
        .isEqualTo(BerTables.all(expected).text());
  }

  @Test
  void enginesAreReusedAndFailuresReachTheCaller() {
    List<Model> built = Collections.synchronizedList(new ArrayList<>());
    try (ThreadPool pool = new ThreadPool(2)) {
      Workers workers =
          new LocalWorkers(
              pool,
              model -> {
                built.add(model);
                return plainEngine(model);
              });
      new Simulation(DESIGN, BOTH, 1, workers)
          .sweep(List.of(1.0, 2.0), StopRule.frames(50), Progress.NONE);
      assertThat(built.size()).isBetween(2, 4);
      Future<Object> failing = pool.submit(() -> Design.requireFrame(0));
      assertThatThrownBy(() -> ThreadPool.await(failing)).isInstanceOf(DesignException.class);
    }
  }

  private static Engine plainEngine(Model model) {
    return new Engine(DESIGN, PlainDatapath.of(DESIGN, model));
  }

  private static Curves run(int threads, int batchSize, StopRule rule) {
    try (ThreadPool pool = new ThreadPool(threads)) {
      Workers local = new LocalWorkers(pool, SimulationTest::plainEngine);
      return new Simulation(DESIGN, BOTH, 7, new Batched(local, batchSize))
          .sweep(List.of(6.0, 3.0), rule, Progress.NONE);
    }
  }

  private record Batched(Workers workers, int size) implements Workers {
    @Override
    public Capacity capacity(Model model) {
      int batchSize = model == Model.FIXED ? size : (size + 1) / 2;
      return new Capacity(workers.capacity(model).parallelism(), batchSize, null);
    }

    @Override
    public Future<List<FrameResult>> submit(FrameRange range) {
      return workers.submit(range);
    }
  }
}
