package turbofix.internal.model.equalizer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.factor.CancellingNode;
import turbofix.internal.model.factor.ExactNode;
import turbofix.internal.model.factor.SymbolNode;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.step.SimpleBlock;

/**
 * Belief propagation between samples and symbols, along the channel's paths alone. In an iteration
 * all sample nodes answer at once, and then all symbol nodes.
 *
 * @param exact the sums of exact sample nodes; null for cancelling ones
 * @param merged whether one node takes the samples of all receive antennas at a time
 */
public record GraphEqualizer(LogSums.@Nullable Rule exact, boolean merged) implements Equalizer {
  @Override
  public double noiseInlet(double noiseDensity) {
    return exact == null ? noiseDensity : 1 / noiseDensity;
  }

  @Override
  public List<Activation> wire(IsiWiring wiring) {
    Window window =
        wiring.window(wiring.channel().delays(), merged ? wiring.channel().receive() : 1);
    SymbolNode symbols =
        new SymbolNode(
            window,
            wiring.assembly().priorFormat(),
            exact == null,
            wiring.formats(SymbolNode.BLOCK));
    Format format = symbols.signal("message").format();
    Map<String, Port> inputs = new HashMap<>();
    SimpleBlock samples;
    if (exact == null) {
      CancellingNode node =
          new CancellingNode(window, format, wiring.formats(CancellingNode.BLOCK));
      inputs.putAll(wiring.knownChannel(node, window, "noise"));
      samples = wiring.add(node);
    } else {
      PatternMetrics block =
          wiring.add(new PatternMetrics(window, wiring.formats(PatternMetrics.BLOCK)));
      Port metrics = wiring.knownMetrics(block, window);
      inputs.put("metric", metrics);
      samples = wiring.add(new ExactNode(window, metrics.format(), format, exact));
    }
    wiring.add(symbols);
    Port messages = wiring.assembly().values(samples, "message", window.steps());
    Port beliefs =
        wiring.assembly().values(symbols, "belief", wiring.channel().times(window.symbols()));
    inputs.put("belief", beliefs);
    Activation bySample = StepRun.of(samples, inputs, Map.of("message", messages));
    Pattern edges = edges(window);
    Activation bySymbol =
        StepRun.of(
            symbols,
            Map.of("message", messages.through(edges), "prior", wiring.priors(window.symbols())),
            Map.of(
                "belief", beliefs.into(edges), "extrinsic", wiring.extrinsics(window.symbols())));
    // New priors must reach the sample nodes before they answer.
    return wiring.hasPriors() ? List.of(bySymbol, bySample, bySymbol) : List.of(bySample, bySymbol);
  }

  /**
   * Messages lie by sample node. A symbol's on a path are as many times later as the path's delay.
   */
  private static Pattern edges(Window window) {
    int each = window.nodes() * window.bits();
    int bits = window.channel().bits();
    int[] offsets =
        IntStream.range(0, each)
            .map(at -> window.delays().get(at % window.bits() / bits) * each + at)
            .toArray();
    return new Pattern(offsets, each, window.symbols() * each);
  }
}
