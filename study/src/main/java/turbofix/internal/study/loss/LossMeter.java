package turbofix.internal.study.loss;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.Progress;
import turbofix.internal.study.checkpoint.Journal;
import turbofix.internal.study.counts.Curve;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.simulation.Simulation;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.WideWords;
import turbofix.internal.study.workers.CachedWorkers;
import turbofix.internal.study.workers.OtherSchedule;
import turbofix.internal.study.workers.Workers;

/**
 * Measures the loss of many variants of a design against exact float, which knows the true noise,
 * whatever a design's {@code float} and {@code quantizer} blocks say.
 *
 * <pre>{@code
 * LossMeter meter = new LossMeter(run.simulator(), Target.ber(1e-3), seed);
 * long frames = TargetSearch.defaultBudget(variant.design(), target);
 * Measurement it = meter.measure(variant, frames, progress);
 * if (it.loss() instanceof Loss.Measured loss) {   // or Loss.Unknown, with a cause and a reason
 *   PointCounts higher = it.countsAt(loss.fixedEbn0Db() + 1, StopRule.frames(frames), progress);
 * }
 * }</pre>
 *
 * <p>Variants that differ only in the bit-true receiver share their float frames, which run once,
 * and start from float's crossing. Another link or schedule gets its own reference. For fresh
 * frames, make a meter with another seed. A result depends on the variant, the target, the seed and
 * the efforts asked for, and not on other variants or on threads.
 *
 * <p>Nothing needs closing: the {@link Simulator} keeps only the engines last used. Variants whose
 * kernels differ each cost the JIT some seconds, during which one thread idles; different
 * measurements may run on different threads of the caller's, though not on the simulator's pool.
 *
 * <p>Whatever simulates throws {@code Stopped} once the user ends the run. Catch it, and write the
 * results so far. In a command, {@code ResumeOption} supplies the simulator, and with it Ctrl-C,
 * checkpoints and {@code --resume}.
 */
public final class LossMeter {
  private static final List<String> EXACT = List.of("float.algorithm=map", "float.scale=1");
  private static final List<String> BIT_TRUE_ONLY =
      List.of(
          "decoder.",
          "detector.reciprocal_bits",
          "demapper.max_star",
          "quantizer.",
          "float.",
          "viterbi.traceback");

  private final Simulator simulator;
  private final Target target;
  private final long seed;
  private final Map<String, Workers> references = new ConcurrentHashMap<>();

  private final @Nullable LoadedDesign original;

  public LossMeter(Simulator simulator, Target target, long seed) {
    this(simulator, target, seed, null);
  }

  /** With an {@code original}, every variant is held to its float, even with other iterations. */
  public LossMeter(Simulator simulator, Target target, long seed, @Nullable LoadedDesign original) {
    this.original = original;
    this.simulator = simulator;
    this.target = target;
    this.seed = seed;
  }

  public Measurement measure(LoadedDesign variant, long frames, Progress progress) {
    Measurement measurement = start(variant);
    measurement.refine(frames, progress);
    return measurement;
  }

  /** Returns a measurement that has run no frames yet. */
  public Measurement start(LoadedDesign variant) {
    return start(variant, Double.POSITIVE_INFINITY);
  }

  /** The same, for about so many frames: a few are done sooner without compiling any kernel. */
  public Measurement start(LoadedDesign variant, double frames) {
    Models.requireBits(variant.design());
    if (!variant.design().hasFixedModel()) {
      throw new InputException(variant.design().floatParts() + ", so it has no loss");
    }
    LoadedDesign exact = original == null ? variant : original;
    Workers reference =
        references.computeIfAbsent(
            referenceKey(exact),
            key ->
                new CachedWorkers(
                    simulator.workers(
                        withExactFloat(exact), Model.FLOAT, Double.POSITIVE_INFINITY)));
    boolean alike = exact.design().schedule().equals(variant.design().schedule());
    int reports = variant.design().reportedIterations().size();
    Map<Curve, Workers> workers =
        Map.of(
            Curve.FLOAT,
            alike ? reference : new OtherSchedule(reference, reports),
            Curve.FIXED,
            simulator.workers(variant, Model.FIXED, frames));
    Journal journal = simulator.journal("exact", variant, seed);
    // A loss needs no measures, and their sums would swell the checkpoint.
    Design design = variant.design().withGauge(null);
    return new Measurement(new Simulation(design, workers, seed, journal), target);
  }

  /** Whether all variants so far have had the same float receiver, on the same link. */
  public boolean hasOneReference() {
    return references.size() <= 1;
  }

  /** Every setting that may bear on exact float. One that is unknown here counts. */
  private static String referenceKey(LoadedDesign variant) {
    Map<String, String> settings = new TreeMap<>(variant.settings());
    settings.keySet().removeAll(WideWords.frontFormats(variant).keySet());
    settings.keySet().removeIf(name -> BIT_TRUE_ONLY.stream().anyMatch(name::startsWith));
    return settings.toString();
  }

  /** Returns the design with the {@code float} block that a meter runs. */
  public static LoadedDesign withExactFloat(LoadedDesign variant) {
    return variant.design().floatSettings().equals(FloatSettings.EXACT)
        ? variant
        : DesignFile.parse(variant.name() + ".tfx", variant.text(), EXACT);
  }
}
