package turbofix.internal.language;

import org.jspecify.annotations.Nullable;
import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.Carriers;
import turbofix.internal.model.channel.MimoChannel;
import turbofix.internal.model.channel.MimoChannel.Coherence;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.ofdm.MimoTraining;
import turbofix.internal.model.ofdm.TapEstimator;
import turbofix.internal.model.receiver.ChannelEstimator;
import turbofix.internal.model.receiver.LinearMedium;
import turbofix.internal.model.receiver.Medium;

/** The antennas, what they send, and the paths between them. */
final class MimoBlock extends Block {
  private final Setting<Integer> transmit =
      whole(
          "transmit",
          4,
          "Transmit antennas, 1 to " + Antennas.MAX + ". A vector has a symbol for each.");
  private final Setting<Integer> receive =
      declare(
          "receive", Types.WHOLE, "mimo.transmit", "Receive antennas, 1 to " + Antennas.MAX + ".");
  private final Setting<Antennas.Layout> layout =
      choice(
          "layout",
          Antennas.Layout.VBLAST,
          "A symbol from each antenna in each slot, or Alamouti's code on each pair of antennas.");
  private final Setting<Modulation> modulation =
      declare(
          "modulation",
          Types.choice(Modulation.class),
          new Default(
              "`qpsk`, unless `channel.modulation` is set",
              design -> design.isSet(Settings.CHANNEL.modulation) ? "channel.modulation" : "qpsk"),
          "With Gray labels.");
  private final Setting<Boolean> ofdm =
      declare(
          "ofdm",
          Types.FLAG,
          "false",
          "64-point OFDM with 48 data carriers, or one carrier in flat fading.");
  private final Setting<Integer> taps =
      whole("taps", 16, "OFDM's paths, of equal mean power, 1 to 64.", "ofdm");
  private final Setting<Coherence> fading =
      choice(
          "fading",
          Coherence.PER_FRAME,
          "New Rayleigh gains for each frame, for each vector or OFDM symbol, or never.");
  private final Setting<Long> seed =
      declare("seed", Types.SEED, "1", "Picks the gains of a `static` channel.", "fading");

  MimoBlock() {
    super("mimo");
  }

  Medium medium(Resolver design) {
    // Of the modulation's two names, the later one wins.
    int general = design.level(Settings.CHANNEL.modulation);
    if (general > design.level(modulation)) {
      design.overrule(modulation, general);
    }
    design.ruleOut(Settings.CHANNEL.modulation, modulation);
    MimoChannel channel = channel(design);
    return new LinearMedium(
        design.get(Settings.SYSTEM.users),
        design.get(modulation),
        channel,
        SymbolReceivers.read(design));
  }

  private MimoChannel channel(Resolver design) {
    return new MimoChannel(
        antennas(design),
        design.get(ofdm) ? Carriers.ofdm(design.get(taps)) : Carriers.FLAT,
        design.get(fading),
        design.get(fading) == Coherence.STATIC ? design.get(seed) : 0);
  }

  private Antennas antennas(Resolver design) {
    int sending = design.get(transmit, 1, Antennas.MAX);
    int hearing = design.get(receive, 1, Antennas.MAX);
    return new Antennas(
        sending, hearing, design.get(layout), Settings.CHANNEL.receiveCorrelation(design, hearing));
  }

  /** Null for a receiver that is told the channel. */
  @Nullable ChannelEstimator estimator(Resolver design) {
    Setting<TapEstimator.Method> method = Settings.KL.estimator;
    if (design.getIfSet(method) == TapEstimator.Method.KNOWN) {
      return null;
    }
    if (!design.get(ofdm) || design.get(fading) == Coherence.PER_SYMBOL) {
      throw new DesignException(
          method.name(),
          "the estimate comes of a preamble on OFDM's carriers, so it needs mimo.ofdm = true, and a mimo.fading that lasts for the frame");
    }
    Carriers carriers = Carriers.ofdm(design.get(taps));
    return new MimoTraining(
        antennas(design), carriers, Settings.KL.estimator(design, carriers.taps()));
  }
}
