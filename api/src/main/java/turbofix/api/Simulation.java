package turbofix.api;

import static turbofix.api.BadInputException.requireRange;

import java.util.List;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.counts.Curves;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.simulation.Simulator;

/**
 * Monte-Carlo runs of a design, with the counts of {@code turbofix sim}. It is immutable, so each
 * {@code with} method returns a new one. Start from {@link Design#simulation()}.
 *
 * <p>A frame depends on the link, the seed, Eb/N0 and its index, and not on word lengths or the
 * arithmetic. A run waits for threads of its own; if the caller is interrupted, it throws {@link
 * java.util.concurrent.CancellationException}.
 *
 * <p>It needs no JVM option. With {@code --add-modules jdk.incubator.vector}, long runs use SIMD
 * kernels, which are much faster and give the same bit-true counts.
 */
public final class Simulation {
  private static final int MAX_THREADS = 1024;

  private final LoadedDesign design;
  private final Model model;
  private final long seed;
  private final int threads;

  Simulation(LoadedDesign design) {
    this(design, Model.FIXED, 1, Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
  }

  private Simulation(LoadedDesign design, Model model, long seed, int threads) {
    this.design = design;
    this.model = model;
    this.seed = seed;
    this.threads = threads;
  }

  /** {@return the same simulation of the float model, in place of the bit-true one} */
  public Simulation withFloatModel() {
    return new Simulation(design, Model.FLOAT, seed, threads);
  }

  /**
   * Picks other data and noise.
   *
   * @param seed any number
   * @return the new simulation
   */
  public Simulation withSeed(long seed) {
    return new Simulation(design, model, seed, threads);
  }

  /**
   * Sets the number of worker threads, on which no count depends.
   *
   * @param threads from 1 to 1024
   * @return the new simulation
   * @throws BadInputException if that is out of range
   */
  public Simulation withThreads(int threads) {
    requireRange("threads", threads, 1, MAX_THREADS);
    return new Simulation(design, model, seed, threads);
  }

  /**
   * Simulates an exact number of frames, from frame 0 on.
   *
   * @param ebn0Db the channel's Eb/N0
   * @param frames at least 1
   * @return the errors
   * @throws BadInputException for a number out of range, or if the design lacks this model
   */
  public ErrorRates run(double ebn0Db, long frames) {
    requireRange("frames", frames, 1, Long.MAX_VALUE);
    return run(ebn0Db, StopRule.frames(frames));
  }

  /**
   * Simulates until enough frames are wrong after the last iteration.
   *
   * @param ebn0Db the channel's Eb/N0
   * @param frameErrors the wrong frames at which it stops; at least 1
   * @param maxFrames the frames at which it stops in any case; at least 1
   * @return the errors
   * @throws BadInputException for a number out of range, or if the design lacks this model
   */
  public ErrorRates runUntil(double ebn0Db, long frameErrors, long maxFrames) {
    requireRange("frameErrors", frameErrors, 1, Long.MAX_VALUE);
    requireRange("maxFrames", maxFrames, 1, Long.MAX_VALUE);
    return run(ebn0Db, new StopRule(frameErrors, maxFrames));
  }

  private ErrorRates run(double ebn0Db, StopRule rule) {
    BadInputException.requirePoint(seed, ebn0Db);
    if (model == Model.FIXED && !design.design().hasFixedModel()) {
      throw new BadInputException(design.design().floatParts() + "; use withFloatModel");
    }
    Models.requireBits(design.design());
    try (ThreadPool pool = new ThreadPool(threads)) {
      Curves curves =
          BadInputException.guard(
              () ->
                  Simulator.on(pool)
                      .simulation(design, List.of(model), false, seed, (double) rule.maxFrames())
                      .sweep(List.of(ebn0Db), rule, Progress.NONE));
      return new ErrorRates(curves, model);
    }
  }
}
