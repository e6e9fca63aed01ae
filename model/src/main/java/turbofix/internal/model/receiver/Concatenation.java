package turbofix.internal.model.receiver;

import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.interleaver.InterleaverSpec;

/**
 * Two codes around an interleaver, and the choices for their decoders.
 *
 * @param first the code on the data as it comes: a serial scheme's outer code
 * @param puncturing applies to the bits that go to the channel
 * @param jointTails whether a parallel scheme sends its tails side by side, as it does the data
 */
public record Concatenation(
    ConvolutionalCode first,
    InterleaverSpec interleaver,
    ConvolutionalCode second,
    Puncturing puncturing,
    DecoderSettings settings,
    Exchange exchange,
    boolean jointTails) {
  public Concatenation(
      ConvolutionalCode first,
      InterleaverSpec interleaver,
      ConvolutionalCode second,
      Puncturing puncturing,
      DecoderSettings settings,
      Exchange exchange) {
    this(first, interleaver, second, puncturing, settings, exchange, false);
  }
}
