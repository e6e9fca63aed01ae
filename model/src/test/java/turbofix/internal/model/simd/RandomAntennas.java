package turbofix.internal.model.simd;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.LinearDesigns;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.channel.SpreadingCodes;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.DrakeMedium;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.LinearMedium;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.SymbolReceiver;

/** Tiny receivers with several antennas, in which half of the signals have odd formats. */
record RandomAntennas(RandomSpecs random) {
  /** A float receiver may also have a detector with no bit-true form. */
  Design next(boolean bitTrue) {
    while (true) {
      try {
        DecoderSettings decoder = TestDesigns.wholeFrame(random.llrFormat(), MaxStar.MAX);
        return LinearDesigns.design(
            TestDesigns.convolutional(random.between(1, 3), decoder, Exchange.EXTRINSIC),
            random.between(0, 3) == 0 ? drake() : mimo(bitTrue),
            2);
      } catch (DesignException refused) {
        // Not all formats go together.
      }
    }
  }

  private Medium mimo(boolean bitTrue) {
    Antennas.Layout layout = random.oneOf(Antennas.Layout.values());
    int transmit =
        layout == Antennas.Layout.GSTBC ? 2 * random.between(1, 2) : random.between(1, 5);
    DetectorType[] types = {
      DetectorType.SOFT_MMSE,
      DetectorType.IC_MRC,
      DetectorType.IC_MRC_AVERAGE,
      DetectorType.SINGLE_USER
    };
    return new LinearMedium(
        1,
        random.oneOf(Modulation.values()),
        LinearDesigns.fastFading(transmit, random.between(transmit, 5), layout),
        receiver(
            types[random.between(0, bitTrue ? 1 : 3)],
            random.oneOf(SymbolReceiver.Start.values()),
            random.oneOf(Estimate.values())));
  }

  private Medium drake() {
    return new DrakeMedium(
        new SpreadChannel(
            random.between(1, 2),
            random.between(1, 2),
            random.between(1, 3),
            SpreadingCodes.random(7)),
        receiver(DetectorType.SOFT_MMSE, SymbolReceiver.Start.LINEAR_MMSE, Estimate.CONVENTIONAL),
        formats(List.of("tap", "share", "variance", "branch", "combined", "confidence")));
  }

  private SymbolReceiver receiver(
      DetectorType type, SymbolReceiver.Start start, Estimate estimate) {
    return new SymbolReceiver(
        new DetectorSettings(type, formats(TestDesigns.DETECTOR_SIGNALS), random.between(1, 10)),
        start,
        estimate,
        new MappingSettings(format(), format(), format()),
        new MappingSettings(format(), format(), format()),
        random.oneOf(MaxStar.values()),
        null);
  }

  private Map<String, FormatChoice> formats(List<String> signals) {
    return signals.stream().collect(Collectors.toMap(it -> it, it -> format()));
  }

  private FormatChoice format() {
    if (random.flip()) {
      return FormatChoice.AUTO;
    }
    int fraction = random.between(0, 11);
    Overflow overflow = random.flip() ? null : random.oneOf(Overflow.values());
    return new FormatChoice(
        null, fraction + random.between(2, 8), fraction, random.oneOf(Rounding.values()), overflow);
  }
}
