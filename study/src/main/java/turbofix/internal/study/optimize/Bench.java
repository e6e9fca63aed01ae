package turbofix.internal.study.optimize;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.checkpoint.TimeLimit;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.simulation.Simulator;

/**
 * What a search measures its designs with, and within what time. The seed screens the trials, the
 * next seed measures some of them, and each later seed serves one confirmation.
 */
final class Bench {
  final Goal goal;
  final Space space;
  final TimeLimit timeLimit;
  final Witnesses witnesses;
  final boolean fades;
  private final LoadedDesign start;
  private final Simulator simulator;
  private final long seed;
  private final LossMeter meter;
  private @Nullable FrameScreen screen;
  private long frames;
  private boolean cutShort;

  Bench(RunRecord run, Goal goal, Space space, Simulator simulator, TimeLimit timeLimit) {
    this.goal = goal;
    this.space = space;
    this.simulator = simulator;
    this.timeLimit = timeLimit;
    start = run.loaded();
    seed = run.seed();
    meter = meter(seedOf(0));
    fades = start.design().link().medium().facts().fades();
    witnesses = new Witnesses(start, goal.target());
    frames = goal.frames();
  }

  /**
   * Measures the given design, and sets the screen up by what that shows. It runs past its time
   * until the float curve has a slope.
   */
  Measurement open(double endBy, Progress progress) {
    Measurement first = meter.start(start);
    first.refine(
        goal.frames(),
        progress,
        () -> FloatLine.find(first.curves(), goal.target()).isPresent() && timeLimit.check(endBy));
    if (goal.timeLimit().isPresent()) {
      frames = timeLimit.choose("frames", () -> Effort.frames(first, goal.frames(), timeLimit));
      cutShort = frames < goal.frames();
    }
    screen =
        new FrameScreen(
            meter(seed),
            goal.withFrames(frames),
            first.curves(),
            witnesses,
            simulator.distantCores(start));
    return first;
  }

  FrameScreen screen() {
    return Objects.requireNonNull(screen);
  }

  /** What a time limit leaves of the goal's frames, for the runs that no clock can cut short. */
  long frames() {
    return frames;
  }

  /** Attempt 0 stands for the measurements that confirm nothing. */
  long seedOf(int attempt) {
    return seed + 1 + attempt;
  }

  /** Starts to measure a trial on the frames of an attempt. */
  Measurement measure(Trial trial, int attempt) {
    return (attempt == 0 ? meter : meter(seedOf(attempt)))
        .start(space.load(trial.candidate), (double) Confirmation.EFFORT * goal.frames());
  }

  private LossMeter meter(long seedOfFrames) {
    return new LossMeter(simulator, goal.target(), seedOfFrames, start);
  }

  /** After some work has stopped, notes and returns whether the clock and not the user did that. */
  boolean noteStop() {
    cutShort = !simulator.wasStopped();
    return cutShort;
  }

  boolean wasCutShort() {
    return cutShort;
  }

  void close() {
    if (screen != null) {
      screen.close();
    }
  }
}
