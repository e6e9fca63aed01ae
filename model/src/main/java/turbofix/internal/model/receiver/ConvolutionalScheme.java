package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.netlist.Wiring;

/** One convolutional code, with a SISO decoder. */
public final class ConvolutionalScheme implements CodingScheme {
  private static final String BLOCK = "decoder";

  private final int frame;
  private final Puncturing puncturing;
  private final Exchange exchange;
  private final DecoderSpec decoder;

  public ConvolutionalScheme(
      int frame,
      ConvolutionalCode code,
      Puncturing puncturing,
      DecoderSettings settings,
      Exchange exchange) {
    this.frame = Design.requireFrame(frame);
    this.puncturing = puncturing;
    this.exchange = exchange;
    decoder = new DecoderSpec(code, frame, settings, settings.llr(), null, true);
  }

  @Override
  public int frame() {
    return frame;
  }

  @Override
  public Optional<DecoderSpec> sisoDecoder() {
    return Optional.of(decoder);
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
  public Feedback feedback() {
    return new Feedback(BLOCK + "." + exchange.code().signal(), decoder.format(exchange.code()));
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Encoder encoder = wiring.encode(decoder.code(), data);
    CodeGrid grid = new CodeGrid("puncture.pattern", puncturing, encoder);
    return new Codeword(
        grid.sent(),
        (channel, feedback) -> {
          DecoderWiring block = new DecoderWiring(wiring, BLOCK, decoder, grid, encoder, null);
          block.write(exchange.code(), feedback);
          return List.of(block.finish(user, channel, null, data));
        });
  }
}
