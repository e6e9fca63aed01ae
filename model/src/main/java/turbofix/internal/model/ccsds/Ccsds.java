package turbofix.internal.model.ccsds;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Offered;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.code.Rate;
import turbofix.internal.model.code.Scrambler;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.interleaver.CcsdsInterleaver;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Concatenation;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.ParallelScheme;

/** The turbo code of CCSDS 131.0-B. */
public final class Ccsds {
  /** The octal forward polynomials of both encoders. */
  private record Outputs(String first, String second, Puncturing puncturing) {}

  private static final Puncturing ALTERNATE =
      new Puncturing(List.of(List.of(1, 1), List.of(1, 0), List.of(0, 1)));

  private static final Map<Rate, Outputs> BY_RATE =
      Map.of(
          Rate.of("1/2"), new Outputs("33", "33", ALTERNATE),
          Rate.of("1/3"), new Outputs("33", "33", Puncturing.NONE),
          Rate.of("1/4"), new Outputs("25 37", "33", Puncturing.NONE),
          Rate.of("1/6"), new Outputs("33 25 37", "33 37", Puncturing.NONE));

  private Ccsds() {}

  public static CodingScheme scheme(
      int frame, Rate rate, DecoderSettings settings, Exchange exchange) {
    Outputs outputs =
        Objects.requireNonNull(BY_RATE.get(Offered.rate("CCSDS", rate, BY_RATE.keySet())));
    return new ParallelScheme(
        frame,
        new Concatenation(
            code(outputs.first),
            new CcsdsInterleaver(),
            code(outputs.second),
            outputs.puncturing,
            settings,
            exchange,
            true));
  }

  private static ConvolutionalCode code(String forward) {
    return new ConvolutionalCode(
        Polynomial.ofOctal("23"),
        Stream.of(forward.split(" ")).map(Polynomial::ofOctal).toList(),
        true,
        Ending.TERMINATED);
  }

  /** One period of the pseudo-randomiser, x^8 + x^7 + x^5 + x^3 + 1 from all ones. */
  public static int[] randomizer() {
    return Scrambler.shiftRegister(8, 0b1010_1001, 0xFF, 255);
  }
}
