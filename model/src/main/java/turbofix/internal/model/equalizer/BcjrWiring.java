package turbofix.internal.model.equalizer;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.bcjr.BcjrOutput;
import turbofix.internal.model.bcjr.IsiTrellis;
import turbofix.internal.model.bcjr.Recursion;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.trellis.Trellis;

/** The blocks of a BCJR equaliser, and their runs. */
final class BcjrWiring {
  private final IsiWiring wiring;
  private final int steps;
  private final PatternMetrics metrics;
  private final IsiTrellis trellis;
  private final Recursion forward;
  private final Recursion backward;

  /** Adds all blocks but the last. */
  BcjrWiring(IsiWiring wiring, Window window, LogSums.Rule rule) {
    this.wiring = wiring;
    steps = window.steps();
    Trellis branches = IsiTrellis.of(window);
    metrics = wiring.add(new PatternMetrics(window, wiring.formats(PatternMetrics.BLOCK)));
    Format metric = metrics.signal("metric").format();
    trellis = new IsiTrellis(window, branches, metric, wiring.assembly().priorFormat(), rule);
    forward = addRecursion(Recursion.FORWARD);
    backward = addRecursion(Recursion.BACKWARD);
  }

  private Recursion addRecursion(String name) {
    return wiring.add(new Recursion(name, trellis, wiring.formats(name)));
  }

  PatternMetrics metrics() {
    return metrics;
  }

  BcjrOutput addOutput(BcjrOutput.@Nullable Moments moments) {
    return wiring.add(
        new BcjrOutput(trellis, forward.output().format(), backward.output().format(), moments));
  }

  /**
   * From branch metrics to LLRs. An interleaver cannot run backward, so the forward recursion
   * leaves a copy of the priors in the order of the samples.
   *
   * @param moments where the last block's other outputs go
   */
  List<Activation> runs(BcjrOutput output, Port metric, Map<String, Port> moments) {
    Port priors = wiring.priors(steps);
    Port alpha = wiring.assembly().values(forward, "alpha", steps);
    Port beta = wiring.assembly().values(backward, "beta", steps);
    Port copy = wiring.hasPriors() ? wiring.assembly().values(forward, "copy", steps) : priors;
    Map<String, Port> outputs = new HashMap<>(moments);
    outputs.put("extrinsic", wiring.extrinsics(steps));
    return List.of(
        StepRun.of(
            forward,
            Map.of("metric", metric, "prior", priors),
            Map.of("alpha", alpha, "copy", wiring.hasPriors() ? copy : dropped(copy))),
        StepRun.of(
            backward,
            Map.of(
                "metric",
                metric.through(reversal(metric)),
                "prior",
                wiring.hasPriors() ? copy.through(reversal(copy)) : copy),
            Map.of("beta", beta.into(reversal(beta)))),
        StepRun.of(
            output,
            Map.of("metric", metric, "prior", copy, "alpha", alpha, "beta", beta),
            outputs));
  }

  private Pattern reversal(Port port) {
    int count = port.addresses().length / steps;
    return Pattern.windows((steps - 1) * count, count, -count, steps);
  }

  private static Port dropped(Port like) {
    int[] nowhere = new int[like.addresses().length];
    Arrays.fill(nowhere, Port.DISCARD);
    return new Port(Recursion.FORWARD + ".copy", like.format(), nowhere);
  }
}
