package turbofix.internal.model.kl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.step.OpeningBlock;

/** The blocks of a {@link Smoothing}, and their runs from observations to gains. */
public final class Smoother {
  private final Assembly assembly;
  private final Map<OpeningBlock, List<Map<String, Port>>> ports = new LinkedHashMap<>();
  private final Port coefficients;

  /**
   * Adds its blocks. If it weighs, it adds the inlet of N0 too, for {@link #noiseInlet}.
   *
   * @param recursion the N0 that a sequential estimator is built for; empty for a batch
   * @param observations window after window
   * @param gains takes the estimates, in the format that {@code setting} gives
   */
  public Smoother(
      Assembly assembly,
      Smoothing smoothing,
      OptionalDouble recursion,
      Port observations,
      Port gains,
      String setting) {
    this.assembly = assembly;
    Projection first =
        recursion.isEmpty()
            ? new Analysis(smoothing, observations.format(), assembly.formats(Analysis.BLOCK))
            : new Sequential(
                smoothing,
                recursion.getAsDouble(),
                observations.format(),
                assembly.formats(Sequential.BLOCK));
    int windows = smoothing.windows();
    int count = 2 * smoothing.streams() * smoothing.rank();
    Port projected = assembly.values(first, "coefficient", windows);
    int[] lastStep =
        IntStream.range(count - count * smoothing.observed(), count)
            .map(it -> it < 0 ? Pattern.NONE : it)
            .toArray();
    Port kept = projected.into(new Pattern(lastStep, count, windows * lastStep.length));
    add(first, Map.of("observation", observations), Map.of("coefficient", kept));
    if (smoothing.weighs()) {
      Weights weights =
          new Weights(smoothing, first.signal("coefficient"), assembly.formats(Weights.BLOCK));
      Port noise = assembly.inlet(weights, "noise_db", 1);
      coefficients = assembly.values(weights, "weighed", windows);
      add(
          weights,
          Map.of("coefficient", projected, "noise_db", noise),
          Map.of("weighed", coefficients));
    } else {
      coefficients = projected;
    }
    int[] again = IntStream.range(0, count * smoothing.estimated()).map(it -> it % count).toArray();
    add(
        new Synthesis(
            smoothing, coefficients.format(), gains, setting, assembly.formats(Synthesis.BLOCK)),
        Map.of(
            "coefficient",
            windows == 1
                ? coefficients
                : coefficients.through(new Pattern(again, count, windows * again.length))),
        Map.of("gain", gains));
  }

  private void add(OpeningBlock block, Map<String, Port> inputs, Map<String, Port> outputs) {
    assembly.addSpec(block.name(), block);
    ports.put(block, List.of(inputs, outputs));
  }

  /** What the inlet of N0 takes. */
  public static double noiseInlet(double noise) {
    return Decibels.of(noise);
  }

  /** What the gains are made from, window after window. */
  public Port coefficients() {
    return coefficients;
  }

  public List<Activation> runs(boolean opening) {
    List<Activation> runs = new ArrayList<>();
    ports.forEach(
        (block, sides) ->
            runs.add(new StepRun(block.name(), block.step(opening), sides.get(0), sides.get(1))));
    return runs;
  }
}
