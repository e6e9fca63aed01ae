package turbofix.internal.benchmarks.coverage;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.counts.Target;

/** True losses, in dB, found with none of the search, the counting or the estimator under test. */
final class Truths {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The runs under test have positive seeds. */
  private static final long SEED = -1;

  private static final int ROUGH_FRAMES = 30_000;
  private static final int LONG_FRAMES = 1_000_000;
  private static final double HALF_SPAN_DB = 0.15;

  private Truths() {}

  /**
   * Uncoded BPSK whose LLRs are rounded to the nearest step. Zero decides 0, so the threshold lies
   * half a step below zero, where an LLR has the mean 4 Eb/N0 and twice that variance.
   */
  static double ofBiasedQuantiser(Design design, Target target) {
    double step = design.link().scheme().channelFormat().toReal(1);
    double ber =
        target.kind() == Target.Kind.BER
            ? target.rate()
            : 1 - Math.pow(1 - target.rate(), 1.0 / design.link().dataBits());
    return bisect(ebn0 -> uncodedBer(ebn0, step / 2), ber, 50)
        - bisect(ebn0 -> uncodedBer(ebn0, 0), ber, 50);
  }

  private static double uncodedBer(double ebn0Db, double threshold) {
    double mean = 4 * Math.pow(10, ebn0Db / 10);
    double deviation = Math.sqrt(2 * mean);
    return (NORMAL.survivalProbability((mean + threshold) / deviation)
            + NORMAL.survivalProbability((mean - threshold) / deviation))
        / 2;
  }

  /** From two very long runs close on either side of each model's crossing. */
  static double ofLongRun(Design design, Target target) {
    return crossing(design, Model.FIXED, target) - crossing(design, Model.FLOAT, target);
  }

  private static double crossing(Design design, Model model, Target target) {
    Engine engine = Engine.of(design, model);
    double rough =
        bisect(ebn0 -> rate(design, engine, target, ebn0, ROUGH_FRAMES), target.rate(), 8);
    double before = rate(design, engine, target, rough - HALF_SPAN_DB, LONG_FRAMES);
    double after = rate(design, engine, target, rough + HALF_SPAN_DB, LONG_FRAMES);
    double position = Math.log(before / target.rate()) / Math.log(before / after);
    return rough + (2 * position - 1) * HALF_SPAN_DB;
  }

  private static double rate(
      Design design, Engine engine, Target target, double ebn0Db, int frames) {
    boolean bits = target.kind() == Target.Kind.BER;
    OperatingPoint point = new OperatingPoint(SEED, ebn0Db);
    double errors = 0;
    for (int first = 0; first < frames; first += engine.batchSize()) {
      int count = Math.min(engine.batchSize(), frames - first);
      for (FrameResult frame : engine.run(point, first, count)) {
        int[] byIteration = bits ? frame.bitErrors() : frame.codewordErrors();
        errors += byIteration[byIteration.length - 1];
      }
    }
    return errors / frames / design.users() / (bits ? design.link().dataBits() : 1);
  }

  private static double bisect(DoubleUnaryOperator falling, double level, int steps) {
    double low = 0;
    double high = 10;
    for (int step = 0; step < steps; step++) {
      double middle = (low + high) / 2;
      if (falling.applyAsDouble(middle) > level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}
