package turbofix.internal.model.receiver;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.netlist.Decode;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Wiring;

/** Connects one user's instance of a SISO decoder to the signals around it. */
final class DecoderWiring {
  private final Wiring wiring;
  private final String block;
  private final DecoderSpec spec;
  private final CodeGrid grid;
  private final Encoder encoder;
  private final @Nullable Shuffle shuffle;
  private final Map<DecoderOutput, Port> written = new EnumMap<>(DecoderOutput.class);
  private @Nullable Signal posterior;

  /** The encoder takes its data bits in the order of {@code shuffle}. */
  DecoderWiring(
      Wiring wiring,
      String block,
      DecoderSpec spec,
      CodeGrid grid,
      Encoder encoder,
      @Nullable Shuffle shuffle) {
    this.wiring = wiring;
    this.block = block;
    this.spec = spec;
    this.grid = grid;
    this.encoder = encoder;
    this.shuffle = shuffle;
  }

  /** Makes a new signal from one of the decoder's outputs, for these bits. */
  Signal output(DecoderOutput output, PlacedBits bits) {
    Signal signal = wiring.newSignal(block + "." + output.signal(), spec.format(output), bits);
    write(output, signal);
    if (output == DecoderOutput.DATA_POSTERIOR) {
      posterior = signal;
    }
    return signal;
  }

  /** Sends an output to a signal, if there is one. */
  void write(DecoderOutput output, @Nullable Signal signal) {
    if (signal != null) {
      written.put(
          output,
          output.isCode()
              ? Port.writing(grid.strands(signal, encoder), spec.steps())
              : signal.write(shuffle, spec.steps()));
    }
  }

  /** Finishes a decoder whose posteriors decide the {@code decided} bits, if there are any. */
  WiredBlock finish(int user, Signal llr, @Nullable Signal prior, int[] decided) {
    boolean posteriorIsPrior = posterior != null;
    Port decisions = WiredBlock.NO_DECISIONS;
    if (decided.length > 0) {
      Signal source =
          posterior != null
              ? posterior
              : output(DecoderOutput.DATA_POSTERIOR, PlacedBits.inOrder(decided));
      decisions = source.whole();
    }
    Port priorPort = prior == null ? null : prior.read(shuffle, spec.steps());
    Port llrPort = Port.reading(grid.strands(llr, encoder), spec.steps());
    Decode decode = new Decode(block, user, spec, priorPort, llrPort, written, posteriorIsPrior);
    return new WiredBlock(block, List.of(decode), decisions);
  }
}
