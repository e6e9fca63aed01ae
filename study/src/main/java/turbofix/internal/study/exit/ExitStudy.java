package turbofix.internal.study.exit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import turbofix.internal.files.InputException;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.PointCounts;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;

/** Measures a design's transfer curves, finds where its tunnel opens, and follows a real decode. */
public final class ExitStudy {
  private static final int DEFAULT_BITS = 1 << 18;
  private static final int QUICK_BITS = 1 << 14;

  /** A histogram of fewer values finds information in mere noise. */
  private static final int MIN_BITS = 1 << 12;

  /** The first, rough search for the threshold uses this share of the frames. */
  private static final int ROUGH_SHARE = 16;

  private static final double MARGIN_DB = 0.5;
  private static final double FALLBACK_EBN0_DB = 3;
  private static final int SPARE_ITERATIONS = 2;
  private static final int MAX_TRAJECTORY_ITERATIONS = 30;

  /** A typical search measures this many full sets of curves; only the progress bar cares. */
  private static final double TYPICAL_SETS = 3;

  private final Design design;
  private final BlockGraph graph;
  private final List<Model> models;
  private final long seed;
  private final long frames;

  /** Each point of a curve is measured on {@code frames} frames. */
  public ExitStudy(Design design, List<Model> models, long seed, long frames) {
    Optional<String> obstacle = design.link().medium().exitObstacle();
    if (obstacle.isPresent()) {
      throw new InputException("this receiver has no EXIT chart: " + obstacle.get() + "; use sim");
    }
    if (!design.link().medium().takesPriors()) {
      throw new InputException(
          "with detector.type = single-user the detector takes no priors, so it has no curve; its"
              + " information is where the soft-mmse detector's curve ends");
    }
    this.design = design;
    this.models = List.copyOf(models);
    this.seed = seed;
    this.frames = frames;
    graph = new BlockGraph(design);
    if (graph.blocks().isEmpty()) {
      throw new InputException(
          "this receiver has no soft-in soft-out block, so it has no EXIT chart; use sim");
    }
    int least = -Math.floorDiv(-MIN_BITS, PointCounts.frameBits(design));
    if (frames < least) {
      throw new InputException(
          "an information estimate needs %s data bits, so --frames must be at least %s here"
              .formatted(MIN_BITS, least));
    }
  }

  public static long defaultFrames(Design design) {
    return Math.max(1, DEFAULT_BITS / PointCounts.frameBits(design));
  }

  /**
   * Returns a chart from few frames, with no search for the opening; or none for a receiver that
   * does not iterate.
   */
  public static Optional<ExitResult> quick(
      Design design, long seed, double ebn0Db, ThreadPool pool, Progress progress) {
    if (design.link().medium().exitObstacle().isPresent()) {
      return Optional.empty();
    }
    BlockGraph graph = new BlockGraph(design);
    if (!design.link().medium().takesPriors()
        || graph.blocks().isEmpty()
        || graph.front().isEmpty()) {
      return Optional.empty();
    }
    long frames = -Math.floorDiv(-QUICK_BITS, PointCounts.frameBits(design));
    ExitStudy study = new ExitStudy(design, Models.of(design), seed, frames);
    return Optional.of(study.finish(study.start(pool), ebn0Db, progress));
  }

  /** Draws the chart at the given Eb/N0, or else a little above the threshold. */
  public ExitResult run(OptionalDouble ebn0Db, ThreadPool pool, Progress progress) {
    List<ModelRun> runs = start(pool);
    double share = 0.5 / runs.size();
    OptionalDouble guess = OptionalDouble.empty();
    for (int i = 0; i < runs.size() && graph.isPredictable(); i++) {
      guess = runs.get(i).findThreshold(guess, progress.part(i * share, (i + 1) * share));
    }
    return finish(runs, ebn0Db.orElseGet(() -> defaultEbn0(runs)), progress.part(0.5, 1));
  }

  private List<ModelRun> start(ThreadPool pool) {
    return models.stream().map(model -> new ModelRun(model, pool)).toList();
  }

  private ExitResult finish(List<ModelRun> runs, double chartDb, Progress progress) {
    double share = 1.0 / runs.size();
    List<ModelExit> results = new ArrayList<>();
    for (ModelRun run : runs) {
      double done = results.size() * share;
      results.add(run.finish(chartDb, progress.part(done, done + share)));
    }
    return new ExitResult(graph, chartDb, frames, results);
  }

  private static double defaultEbn0(List<ModelRun> runs) {
    return runs.stream()
        .flatMapToDouble(run -> run.threshold.stream())
        .map(db -> Math.rint((db + MARGIN_DB) / ThresholdSearch.GRID_DB) * ThresholdSearch.GRID_DB)
        .max()
        .orElse(FALLBACK_EBN0_DB);
  }

  private final class ModelRun {
    private final Model model;
    private final Measurements measurements;
    private OptionalDouble threshold = OptionalDouble.empty();

    ModelRun(Model model, ThreadPool pool) {
      this.model = model;
      measurements = new Measurements(graph, model, seed, pool);
    }

    OptionalDouble findThreshold(OptionalDouble guess, Progress progress) {
      OptionalDouble start =
          guess.isPresent()
              ? guess
              : search(0, Math.max(1, frames / ROUGH_SHARE), progress.part(0, 0.2));
      threshold = search(start.orElse(ThresholdSearch.HIGHEST_DB), frames, progress.part(0.2, 1));
      return threshold;
    }

    private OptionalDouble search(double guessDb, long searchFrames, Progress progress) {
      Set<Double> visited = new HashSet<>();
      return new ThresholdSearch(
              ebn0Db -> {
                double fraction = Math.min(1, visited.size() / TYPICAL_SETS);
                progress.update(fraction, activity("curves", ebn0Db));
                visited.add(ebn0Db);
                return Prediction.of(graph, measurements.transfers(ebn0Db, searchFrames, frames));
              })
          .from(guessDb);
    }

    ModelExit finish(double ebn0Db, Progress progress) {
      progress.update(0, activity("curves", ebn0Db));
      List<Transfer> transfers = measurements.transfers(ebn0Db, frames, frames);
      if (graph.front().isEmpty()) {
        return new ModelExit(model, transfers, threshold, OptionalInt.empty(), List.of());
      }
      progress.update(0.5, activity("trajectory", ebn0Db));
      OptionalInt predicted =
          graph.isPredictable()
              ? Prediction.of(graph, transfers).iterations()
              : OptionalInt.empty();
      int wanted =
          Math.max(
              (int) Math.ceil(design.schedule().iterations()),
              predicted.orElse(0) + SPARE_ITERATIONS);
      List<Step> trajectory =
          measurements.trajectory(ebn0Db, frames, Math.min(wanted, MAX_TRAJECTORY_ITERATIONS));
      return new ModelExit(model, transfers, threshold, predicted, trajectory);
    }

    private String activity(String what, double ebn0Db) {
      return "%s %s, %s dB".formatted(Models.name(model), what, Numbers.plain(ebn0Db));
    }
  }
}
