package turbofix.internal.model.receiver;

import java.util.List;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.netlist.Wiring;

/** One convolutional code, with a SISO decoder. */
public final class ConvolutionalScheme extends SisoScheme {
  private static final String BLOCK = "decoder";

  private final Puncturing puncturing;
  private final DecoderSpec decoder;

  public ConvolutionalScheme(
      int frame,
      ConvolutionalCode code,
      Puncturing puncturing,
      DecoderSettings settings,
      Exchange exchange) {
    super(frame, settings, exchange, BLOCK);
    this.puncturing = puncturing;
    decoder = add(BLOCK, DecoderSpec.of(code, frame, settings, settings.llr(), null, true));
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Encoder encoder = wiring.encode(decoder.code(), data);
    CodeGrid grid = new CodeGrid("puncture.pattern", puncturing, encoder);
    return new Codeword(
        grid.sent(),
        (channel, feedback, posteriors) -> {
          DecoderWiring block = new DecoderWiring(wiring, BLOCK, decoder, grid, encoder, null);
          block.write(exchange.code(), feedback);
          block.write(DecoderOutput.CODE_POSTERIOR, posteriors);
          return List.of(block.finish(user, channel, null, data));
        });
  }
}
