package turbofix.internal.language;

import java.util.OptionalInt;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.em.AlamoutiChannel;
import turbofix.internal.model.em.AlamoutiMedium;
import turbofix.internal.model.em.Clarke;
import turbofix.internal.model.em.FadingCdmaMedium;
import turbofix.internal.model.em.Packets;
import turbofix.internal.model.em.Tracking;
import turbofix.internal.model.em.Users;
import turbofix.internal.model.ofdm.DelayProfile;
import turbofix.internal.model.receiver.Medium;

/** Doppler fading with pilots, and the receiver that follows it by Bayesian EM. */
final class EmBlock extends Block {
  private static final int MAX_PASSES = 16;

  enum Estimator {
    EM,
    KNOWN
  }

  private final Setting<Double> doppler =
      number(
          "doppler",
          0.005,
          "The largest Doppler shift times a symbol's length, or that of an Alamouti block.");
  private final Setting<Integer> pilots =
      whole("pilots", 1, "The pilot symbols, or blocks, that open a packet.");
  private final Setting<Integer> spacing =
      whole("spacing", 10, "The symbols, or blocks, in a packet.");
  private final Setting<Integer> packets =
      whole(
          "packets",
          2,
          "The packets that the receiver smooths together, with the pilots that follow them.");
  private final Setting<Integer> receive =
      whole("receive", 1, "In `alamouti`, the receive antennas, 1 to " + Antennas.MAX + ".");
  private final Setting<Boolean> ofdm =
      declare(
          "ofdm",
          Types.FLAG,
          "false",
          "In `alamouti`, whether each tone of the block `ofdm` carries the code.");
  private final Setting<Estimator> estimator =
      choice("estimator", Estimator.EM, "The receiver estimates the gains, or is told them.");
  private final Setting<Integer> passes =
      whole(
          "passes",
          1,
          "Passes of EM in each iteration. With 0 the pilots alone give the gains.",
          "estimator");
  private final Setting<MaxStar> maxStar =
      choice("max_star", MaxStar.TABLE, "In `fading-cdma`, the bit-true max* correction.");

  EmBlock() {
    super("em");
  }

  /** Whether each iteration brings a new estimate. */
  boolean learns(Resolver design) {
    return passes(design).orElse(0) > 0;
  }

  private OptionalInt passes(Resolver design) {
    return design.get(estimator) == Estimator.KNOWN
        ? OptionalInt.empty()
        : OptionalInt.of(design.get(passes, 0, MAX_PASSES));
  }

  private Tracking tracking(Resolver design) {
    int most = Packets.MAX_WINDOW;
    return new Tracking(
        new Clarke(design.get(doppler)),
        new Packets(
            design.get(pilots, 0, most),
            design.get(spacing, 1, most),
            design.get(packets, 1, most),
            1),
        passes(design));
  }

  Medium cdma(Resolver design) {
    Settings.CHANNEL.requireBpsk(
        design, "the joint detector is for real symbols", "system.medium = stbc-cdma");
    Settings.SYSTEM.requireOwnInput(design);
    return new FadingCdmaMedium(
        new Users(Settings.CHANNEL.users(design, Fading.AWGN)),
        tracking(design),
        design.get(maxStar),
        Links.channelInterleaver(design));
  }

  Medium alamouti(Resolver design) {
    Settings.SYSTEM.requireOneUserOnSamples(design);
    boolean estimates = passes(design).isPresent();
    boolean hasTones = design.get(ofdm);
    if (!hasTones) {
      Settings.OFDM.settings().forEach(it -> design.ruleOut(it, ofdm));
    }
    return new AlamoutiMedium(
        Settings.CHANNEL.fadingSymbols(
            design, learns(design) && Settings.SYSTEM.code(design).hasSiso(), estimates),
        new AlamoutiChannel(
            design.get(receive, 1, Antennas.MAX),
            hasTones ? Settings.OFDM.profile(design) : DelayProfile.FLAT,
            hasTones ? Settings.OFDM.tones(design) : new int[1]),
        tracking(design));
  }
}
