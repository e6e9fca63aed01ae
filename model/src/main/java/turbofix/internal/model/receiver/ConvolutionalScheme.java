package turbofix.internal.model.receiver;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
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
    this(frame, code, puncturing, settings, exchange, false);
  }

  /** With {@code dataPriors}, the source has more to say of the data bits. */
  public ConvolutionalScheme(
      int frame,
      ConvolutionalCode code,
      Puncturing puncturing,
      DecoderSettings settings,
      Exchange exchange,
      boolean dataPriors) {
    super(frame, settings, exchange, BLOCK);
    this.puncturing = puncturing;
    Format prior = dataPriors ? settings.format(DecoderOutput.DATA_EXTRINSIC) : null;
    decoder = add(BLOCK, DecoderSpec.of(code, frame, settings, settings.llr(), prior, !dataPriors));
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Encoder encoder = wiring.encode(decoder.code(), data);
    CodeGrid grid = new CodeGrid("puncture.pattern", puncturing, encoder);
    Format prior = decoder.prior();
    DataLoop loop =
        prior == null
            ? null
            : new DataLoop(
                wiring.newSignal("transfer.prior", prior, data),
                wiring.newSignal(BLOCK + "." + DecoderOutput.DATA_EXTRINSIC.signal(), prior, data));
    return new Codeword(
        grid.sent(),
        (channel, feedback, posteriors) -> {
          DecoderWiring block = new DecoderWiring(wiring, BLOCK, decoder, grid, encoder, null);
          block.write(exchange.code(), feedback);
          block.write(DecoderOutput.CODE_POSTERIOR, posteriors);
          block.write(DecoderOutput.DATA_EXTRINSIC, loop == null ? null : loop.extrinsic());
          return List.of(
              block.finish(
                  user,
                  channel,
                  loop == null ? null : loop.prior(),
                  loop == null ? data : new int[0]));
        },
        loop);
  }
}
