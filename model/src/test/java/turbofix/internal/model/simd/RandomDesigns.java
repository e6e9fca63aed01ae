package turbofix.internal.model.simd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.receiver.CdmaMedium;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Concatenation;
import turbofix.internal.model.receiver.ConvolutionalScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.Multiuser;
import turbofix.internal.model.receiver.ParallelScheme;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.receiver.SerialScheme;
import turbofix.internal.model.receiver.UncodedScheme;
import turbofix.internal.model.receiver.ViterbiScheme;

/** Seeded random designs of every kind, with short frames. */
final class RandomDesigns {
  private final RandomSpecs random;

  RandomDesigns(RandomSpecs random) {
    this.random = random;
  }

  Design next(int maxMemory, int maxFrame, FloatSettings floatSettings) {
    return firstAccepted(() -> attempt(maxMemory, maxFrame, floatSettings));
  }

  /** A turbo code on 2, 4 or 8 engines, whose segments may be as short as one step. */
  Design withEngines() {
    return firstAccepted(
        () -> {
          ConvolutionalCode code = random.code(4);
          Concatenation parts =
              new Concatenation(
                  code,
                  new QppInterleaver(1, 0),
                  code,
                  Puncturing.NONE,
                  TestDesigns.withEngines(settings(), 1 << random.between(1, 3)),
                  random.oneOf(Exchange.values()));
          return TestDesigns.single(new ParallelScheme(8 * random.between(1, 12), parts), 3);
        });
  }

  private static Design firstAccepted(Supplier<Design> attempt) {
    while (true) {
      try {
        return attempt.get();
      } catch (DesignException refused) {
        // Random widths can make a design that cannot work; the next draw is independent of it.
      }
    }
  }

  private Design attempt(int maxMemory, int maxFrame, FloatSettings floatSettings) {
    CodingScheme scheme = scheme(maxMemory, random.between(1, maxFrame));
    Link link;
    if (random.between(0, 2) == 0) {
      int users = random.between(0, 5) == 0 ? random.between(1, 16) : random.between(1, 4);
      Multiuser multiuser = new Multiuser(detector(), new RandomInterleaver(7));
      link =
          TestDesigns.link(
              Crc.NONE,
              scheme,
              new CdmaMedium(random.channel(users, random.between(2, 16)), multiuser));
    } else {
      double[] amplitude = {random.between(2, 8) / 4.0};
      ChannelSpec channel =
          new ChannelSpec(new double[][] {{1}}, amplitude, random.oneOf(Fading.values()));
      link = TestDesigns.link(Crc.NONE, scheme, new CdmaMedium(channel, null));
    }
    Schedule schedule =
        new Schedule(
            random.between(1, 3), List.of(), random.flip() ? EarlyStop.NONE : EarlyStop.UNCHANGED);
    return Design.of(
        link, schedule, new QuantizerSpec(random.between(2, 6) / 4.0, -1, 4), floatSettings);
  }

  private CodingScheme scheme(int maxMemory, int frame) {
    DecoderSettings settings = settings();
    Exchange exchange = random.oneOf(Exchange.values());
    ConvolutionalCode code = random.code(maxMemory);
    Concatenation parts =
        new Concatenation(
            code,
            new RandomInterleaver(3),
            random.code(Math.min(3, maxMemory)),
            Puncturing.NONE,
            settings,
            exchange);
    return switch (random.between(0, 9)) {
      case 0 -> new UncodedScheme(frame, settings.llr());
      case 1 -> {
        boolean hard = random.flip();
        Format llr = hard ? ViterbiSpec.SIGN : settings.llr();
        yield new ViterbiScheme(
            new ViterbiSpec(code, frame, llr, frame % 4 * code.memory()), Puncturing.NONE, hard);
      }
      case 2, 3, 4 -> new ConvolutionalScheme(frame, code, punctured(code), settings, exchange);
      case 5, 6, 7 -> new ParallelScheme(frame, parts);
      default -> new SerialScheme(frame, parts, punctured(code));
    };
  }

  private Puncturing punctured(ConvolutionalCode code) {
    return new Puncturing(
        IntStream.range(0, code.outputs())
            .mapToObj(j -> List.of(1, j == 0 ? 1 : random.between(0, 1)))
            .toList());
  }

  /** Spreads the widths so that 8-bit, 16-bit and 32-bit lanes all occur. */
  private DecoderSettings settings() {
    DecoderSettings base = random.decoderSettings();
    int size = random.between(0, 3);
    UnaryOperator<Format> resize =
        it ->
            switch (size) {
              case 0 -> new Format(true, random.between(2, 3), 0, it.rounding(), it.overflow());
              case 1 ->
                  new Format(true, it.width() + 5, it.fraction() + 3, it.rounding(), it.overflow());
              default -> it;
            };
    return new DecoderSettings(
        resize.apply(base.llr()),
        resize.apply(base.extrinsic()),
        resize.apply(base.posterior()),
        sometimesSized(),
        sometimesSized(),
        base.maxStar(),
        base.scale(),
        base.normalization(),
        base.window() * random.between(1, 3),
        base.windowStart(),
        base.training(),
        1,
        0);
  }

  private FormatChoice sometimesSized() {
    return random.between(0, 2) > 0
        ? FormatChoice.AUTO
        : new FormatChoice(null, random.between(3, 16), null, null, null);
  }

  private DetectorSettings detector() {
    Map<String, FormatChoice> formats = new HashMap<>();
    for (String signal : random.flip() ? TestDesigns.DETECTOR_SIGNALS : List.<String>of()) {
      int fraction = random.between(1, 8);
      boolean mayWrap = Set.of("matrix", "residual", "estimate", "gain").contains(signal);
      Overflow overflow = mayWrap ? random.oneOf(Overflow.values()) : null;
      formats.put(
          signal,
          new FormatChoice(
              null,
              fraction + random.between(1, 6),
              fraction,
              random.oneOf(Rounding.values()),
              overflow));
    }
    return new DetectorSettings(DetectorType.SOFT_MMSE, formats, random.between(1, 9));
  }
}
