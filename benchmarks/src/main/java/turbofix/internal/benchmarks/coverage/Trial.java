package turbofix.internal.benchmarks.coverage;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.study.Progress;
import turbofix.internal.study.counts.Loss;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.simulation.Simulator;

/**
 * One measurement repeated over many seeds, against its true value.
 *
 * @param losses those of the runs that gave a figure
 */
record Trial(double truthDb, int runs, List<Loss.Measured> losses) {
  private static final double NOMINAL = 0.95;

  /**
   * Ends a measurement at so many frames, or once its interval is this narrow, if that is not 0.
   */
  record Stop(long frames, double widthDb) {
    private static final int STEPS = 16;

    static Stop at(long frames) {
      return new Stop(frames, 0);
    }

    /** Returns the search that a seed starts. */
    LongFunction<Loss> search(Simulator simulator, LoadedDesign design, Target target) {
      return seed -> measure(new LossMeter(simulator, target, seed).start(design));
    }

    private Loss measure(Measurement measurement) {
      for (int step = 1; widthDb > 0 && step < STEPS; step++) {
        if (measurement.refine(frames * step / STEPS, Progress.NONE) instanceof Loss.Measured loss
            && loss.interval().high() - loss.interval().low() <= widthDb) {
          return loss;
        }
      }
      return measurement.refine(frames, Progress.NONE);
    }
  }

  /** Measures once with each seed from the first on. */
  static Trial of(LongFunction<Loss> measure, double truthDb, long firstSeed, int runs) {
    return new Trial(
        truthDb,
        runs,
        LongStream.range(firstSeed, firstSeed + runs)
            .mapToObj(measure)
            .filter(Loss.Measured.class::isInstance)
            .map(Loss.Measured.class::cast)
            .toList());
  }

  /** The share of runs whose interval holds the truth. A run with no figure is a miss. */
  double coverage() {
    return (double) losses.stream().filter(it -> it.interval().contains(truthDb)).count() / runs;
  }

  /** The runs whose upper end is too low, and so promises too much. */
  long tooHopeful() {
    return losses.stream().filter(it -> it.interval().high() < truthDb).count();
  }

  /** Whether the coverage is within three standard errors of 95%. */
  boolean isNominal() {
    return Math.abs(coverage() - NOMINAL) <= 3 * Math.sqrt(NOMINAL * (1 - NOMINAL) / runs);
  }

  double meanDb() {
    return losses.stream().mapToDouble(Loss.Measured::db).average().orElse(0);
  }

  double meanMarginDb() {
    return losses.stream().mapToDouble(it -> it.interval().high() - it.db()).average().orElse(0);
  }
}
