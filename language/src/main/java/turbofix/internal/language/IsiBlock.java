package turbofix.internal.language;

import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.receiver.Medium;

/** A channel with intersymbol interference. */
final class IsiBlock extends Block {
  private final Setting<Numbers> taps =
      declare(
          "taps",
          Types.NUMBER_OR_LIST,
          "[0.407, 0.815, 0.407]",
          "By delay, each path's gain or its root mean square, with 0 for no path. They are scaled to unit energy.");
  private final Setting<IsiChannel.Gains> gains =
      choice(
          "gains",
          IsiChannel.Gains.FIXED,
          "The taps themselves; complex Gaussian gains for each frame; or real ones, scaled to unit energy in each frame.");
  private final Setting<Boolean> tail =
      declare("tail", Types.FLAG, "true", "Whether the echoes after the last symbol are received.");
  private final Setting<Integer> transmit =
      whole(
          "transmit", 1, "Transmit antennas, 1 to " + Antennas.MAX + ", which share one codeword.");
  private final Setting<Integer> receive =
      whole("receive", 1, "Receive antennas, 1 to " + Antennas.MAX + ".");

  IsiBlock() {
    super("isi");
  }

  Medium medium(Resolver design) {
    if (design.get(Settings.SYSTEM.users) != 1) {
      throw new DesignException(
          Settings.SYSTEM.users.name(),
          "the isi medium takes one codeword; set system.users = 1, and isi.transmit for more antennas");
    }
    if (design.getIfSet(Settings.SYSTEM.input) == SystemBlock.Input.SAMPLES) {
      throw new DesignException(
          Settings.SYSTEM.input.name(),
          "an equaliser always starts from samples, and has no matched filter; remove system.input");
    }
    IsiChannel channel =
        new IsiChannel(
            design.get(taps).rows().get(0),
            design.get(gains),
            design.get(tail),
            design.get(transmit, 1, Antennas.MAX),
            design.get(receive, 1, Antennas.MAX),
            design.get(Settings.CHANNEL.modulation));
    return Settings.EQUALIZER.medium(design, channel);
  }
}
