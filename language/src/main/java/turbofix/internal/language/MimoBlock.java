package turbofix.internal.language;

import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.Carriers;
import turbofix.internal.model.channel.MimoChannel;
import turbofix.internal.model.channel.MimoChannel.Coherence;
import turbofix.internal.model.modulation.Modulation;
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
    design.get(transmit, 1, Antennas.MAX);
    int hearing = design.get(receive, 1, Antennas.MAX);
    return new MimoChannel(
        new Antennas(
            design.get(transmit),
            hearing,
            design.get(layout),
            Settings.CHANNEL.receiveCorrelation(design, hearing)),
        design.get(ofdm) ? Carriers.ofdm(design.get(taps)) : Carriers.FLAT,
        design.get(fading),
        design.get(fading) == Coherence.STATIC ? design.get(seed) : 0);
  }
}
