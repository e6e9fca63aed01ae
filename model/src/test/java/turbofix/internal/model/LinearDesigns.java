package turbofix.internal.model;

import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.Carriers;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.MimoChannel;
import turbofix.internal.model.channel.MimoChannel.Coherence;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.LinearMedium;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.SymbolReceiver;
import turbofix.internal.model.receiver.SymbolReceiver.Start;
import turbofix.internal.model.receiver.UncodedScheme;

/** Ready designs with several antennas, for tests. */
public final class LinearDesigns {
  public static final Format LLR = Format.signed(7, 2);

  private LinearDesigns() {}

  /** Returns antennas whose gains are all independent. */
  public static Antennas independent(int transmit, int receive, Antennas.Layout layout) {
    return new Antennas(transmit, receive, layout, ChannelSpec.uniformCorrelation(receive, 0));
  }

  /** Returns flat fading that is new for each vector, so that few frames see many channels. */
  public static MimoChannel fastFading(int transmit, int receive, Antennas.Layout layout) {
    return new MimoChannel(
        independent(transmit, receive, layout), Carriers.FLAT, Coherence.PER_SYMBOL, 0);
  }

  /** Returns automatic formats and random interleavers. */
  public static SymbolReceiver receiver(DetectorType type, Start start, Estimate estimate) {
    return new SymbolReceiver(
        new DetectorSettings(type, Map.of(), 10),
        start,
        estimate,
        MappingSettings.AUTO,
        MappingSettings.AUTO,
        MaxStar.TABLE,
        new RandomInterleaver(1));
  }

  public static Design uncoded(int frame, Medium medium) {
    return design(new UncodedScheme(frame, LLR), medium, 1);
  }

  public static Design coded(int frame, Medium medium, int iterations) {
    DecoderSettings decoder = TestDesigns.wholeFrame(LLR, MaxStar.TABLE);
    return design(
        TestDesigns.convolutional(frame, decoder, Exchange.EXTRINSIC), medium, iterations);
  }

  /** Returns any receiver that has a bit-true form. */
  public static Design random(RandomSpecs random) {
    Antennas.Layout layout = random.oneOf(Antennas.Layout.values());
    int transmit =
        layout == Antennas.Layout.GSTBC ? 2 * random.between(1, 2) : random.between(1, 5);
    MimoChannel channel =
        new MimoChannel(
            independent(transmit, random.between(1, 5), layout),
            random.flip() ? Carriers.FLAT : Carriers.ofdm(random.between(1, 16)),
            random.oneOf(Coherence.values()),
            1);
    boolean separable = channel.observations() >= transmit;
    SymbolReceiver receiver =
        receiver(
            random.flip() ? DetectorType.SOFT_MMSE : DetectorType.IC_MRC,
            separable ? random.oneOf(Start.values()) : Start.LINEAR_MMSE,
            random.oneOf(Estimate.values()));
    Modulation modulation = random.oneOf(Modulation.values());
    LinearMedium medium =
        new LinearMedium(random.flip() ? 1 : transmit, modulation, channel, receiver);
    return coded(random.between(10, 120), medium, 3);
  }

  public static Design design(CodingScheme scheme, Medium medium, int iterations) {
    return Design.of(
        TestDesigns.link(Crc.NONE, scheme, medium),
        TestDesigns.schedule(iterations),
        new QuantizerSpec(1, 0, 20),
        FloatSettings.EXACT);
  }
}
