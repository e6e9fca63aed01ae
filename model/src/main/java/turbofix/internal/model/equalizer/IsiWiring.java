package turbofix.internal.model.equalizer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.isi.WindowBlock;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.UserLoops;
import turbofix.internal.model.receiver.WiredBlock;
import turbofix.internal.model.step.SimpleBlock;

/** What every {@link Equalizer} is wired with: the decoders, the inlets, and its blocks' runs. */
public final class IsiWiring {
  private final IsiMedium medium;
  private final Assembly assembly;
  private final int symbols;
  private @Nullable UserLoops loop;

  IsiWiring(IsiMedium medium, Assembly assembly) {
    this.medium = medium;
    this.assembly = assembly;
    symbols = -Math.floorDiv(-assembly.codeBits(), medium.channel().bits());
  }

  IsiChannel channel() {
    return medium.channel();
  }

  Assembly assembly() {
    return assembly;
  }

  Map<String, FormatChoice> formats(String block) {
    return medium.formats().getOrDefault(block, Map.of());
  }

  /** Its formats hold the noise of an Eb/N0 of 0 dB, and resolve that of the quantiser's limit. */
  Window window(List<Integer> delays, int antennas) {
    double rate = assembly.rate(symbols * channel().bits());
    return new Window(
        channel(),
        delays,
        symbols,
        antennas,
        channel().noiseDensity(0, rate),
        channel().noiseDensity(assembly.quantizer().maxEbn0Db(), rate),
        assembly.scheme().channelFormat(),
        medium.equalizer().isBlind());
  }

  /** Adds a block. Call it from the channel inward, and ahead of the ports of the decoders. */
  <B extends SimpleBlock> B add(B block) {
    assembly.addSpec(block.name(), block);
    return block;
  }

  /** Adds the inlets of a receiver that is told the channel, and returns them by port. */
  Map<String, Port> knownChannel(WindowBlock block, Window window, String noise) {
    Port samples = assembly.inlet(block, "sample", window.steps());
    Port gains = assembly.inlet(block, "channel", window.nodes());
    return Map.of("sample", samples, "channel", gains, noise, assembly.inlet(block, noise, 1));
  }

  /** Runs the metrics once, ahead of the first iteration, and returns them. */
  Port knownMetrics(PatternMetrics block, Window window) {
    Map<String, Port> inlets = knownChannel(block, window, "inverse_noise");
    Port metrics = assembly.values(block, "metric", window.steps());
    assembly.prologue().add(StepRun.of(block, inlets, Map.of("metric", metrics)));
    return metrics;
  }

  /** Whether the decoders tell the equaliser anything. */
  boolean hasPriors() {
    return assembly.scheme().feedback() != null;
  }

  /** The priors of the bits that are sent at each of so many times. Past the frame they are 0. */
  Port priors(int times) {
    int length = times * channel().bits();
    return hasPriors()
        ? Port.reading(loop().priors().strands(), length)
        : Port.zeros(Equalizer.BLOCK + ".prior", assembly.priorFormat(), length);
  }

  /** Where their extrinsic LLRs go. */
  Port extrinsics(int times) {
    return Port.writing(loop().outputs().strands(), times * channel().bits());
  }

  private UserLoops loop() {
    if (loop == null) {
      loop =
          UserLoops.wire(
              assembly,
              Equalizer.BLOCK,
              medium.interleaver(),
              symbols,
              channel().bits(),
              hasPriors());
    }
    return loop;
  }

  Medium.Wired finish(List<Activation> iteration) {
    return loop().behind(WiredBlock.of(Equalizer.BLOCK, iteration), null);
  }

  static int count(SignalSpec signal) {
    return signal.layout().slots().size();
  }
}
