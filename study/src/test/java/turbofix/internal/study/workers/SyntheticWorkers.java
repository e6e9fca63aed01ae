package turbofix.internal.study.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.DoubleUnaryOperator;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.counts.Bursts;
import turbofix.internal.study.simulation.Simulation;

/**
 * Frames from curves that are known exactly. Both models draw the same numbers for a frame, as they
 * see the same noise in a real run.
 */
public final class SyntheticWorkers implements Workers {
  public static final Design DESIGN =
      DesignFile.parse("synthetic", "system { receiver = uncoded; frame = 1000 }", List.of())
          .design();
  private static final int BITS = 1000;
  private static final double BURST = 20;

  private final Map<Model, DoubleUnaryOperator> curves;

  public SyntheticWorkers(DoubleUnaryOperator floatBer, DoubleUnaryOperator fixedBer) {
    curves = Map.of(Model.FLOAT, floatBer, Model.FIXED, fixedBer);
  }

  public static Simulation simulation(
      long seed, DoubleUnaryOperator floatBer, DoubleUnaryOperator fixedBer) {
    return new Simulation(
        DESIGN, List.of(Model.values()), seed, new SyntheticWorkers(floatBer, fixedBer));
  }

  /** A curve that passes BER 1e-3 at one Eb/N0, and falls by so many decades a dB. */
  public static DoubleUnaryOperator waterfall(double crossingDb, double decadesPerDb) {
    return ebn0 -> 1e-3 * Math.pow(10, (crossingDb - ebn0) * decadesPerDb);
  }

  @Override
  public Capacity capacity(Model model) {
    return new Capacity(1, 16, null);
  }

  @Override
  public Future<List<FrameResult>> submit(FrameRange range) {
    double ber = curves.get(range.model()).applyAsDouble(range.point().ebn0Db());
    Bursts bursts = new Bursts(ber * BITS / BURST, BURST, 0, 0);
    List<FrameResult> results = new ArrayList<>();
    for (long frame = range.first(); frame < range.first() + range.count(); frame++) {
      long key = range.point().stream(frame, OperatingPoint.Draw.NOISE).nextLong();
      int errors = bursts.draw(new SplittableRandom(key));
      results.add(new FrameResult(frame, new int[] {errors}, new int[] {Math.min(1, errors)}, 1));
    }
    return CompletableFuture.completedFuture(results);
  }
}
