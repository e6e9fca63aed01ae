package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Trace;
import turbofix.internal.model.netlist.Wiring;

/** One convolutional code, with a Viterbi decoder. A hard one takes {@link ViterbiSpec#SIGN}. */
public record ViterbiScheme(ViterbiSpec decoder, Puncturing puncturing, boolean hardInput)
    implements CodingScheme {
  private static final String BLOCK = "viterbi";

  public ViterbiScheme {
    if (hardInput && !decoder.llr().equals(ViterbiSpec.SIGN)) {
      throw new IllegalArgumentException("a hard decoder's input format is " + ViterbiSpec.SIGN);
    }
  }

  @Override
  public int frame() {
    return decoder.dataBits();
  }

  @Override
  public Optional<String> ownAlgorithm() {
    return Optional.of("viterbi");
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    return Map.of(BLOCK, decoder);
  }

  @Override
  public Format channelFormat() {
    return decoder.llr();
  }

  @Override
  public @Nullable Feedback feedback() {
    return null;
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Encoder encoder = wiring.encode(decoder.code(), data);
    CodeGrid grid = new CodeGrid("puncture.pattern", puncturing, encoder);
    return new Codeword(
        grid.sent(),
        (channel, feedback, posteriors) -> {
          Signal decision = wiring.newSignal(BLOCK + ".decision", ViterbiSpec.SIGN, data);
          Trace trace =
              new Trace(
                  BLOCK,
                  user,
                  decoder,
                  Port.reading(grid.strands(channel, encoder), decoder.steps()),
                  decision.write(null, decoder.steps()));
          return List.of(new WiredBlock(BLOCK, List.of(trace), decision.whole()));
        });
  }
}
