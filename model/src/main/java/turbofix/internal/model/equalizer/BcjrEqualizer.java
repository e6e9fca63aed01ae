package turbofix.internal.model.equalizer;

import java.util.List;
import java.util.Map;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.netlist.Activation;

/** The BCJR equaliser, for a receiver that is told the channel. */
public record BcjrEqualizer(LogSums.Rule rule) implements Equalizer {
  @Override
  public List<Activation> wire(IsiWiring wiring) {
    Window window = wiring.window(wiring.channel().delays(), wiring.channel().receive());
    BcjrWiring bcjr = new BcjrWiring(wiring, window, rule);
    return bcjr.runs(bcjr.addOutput(null), wiring.knownMetrics(bcjr.metrics(), window), Map.of());
  }
}
