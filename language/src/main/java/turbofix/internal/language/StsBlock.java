package turbofix.internal.language;

import static turbofix.internal.language.Settings.SYSTEM;

import java.util.Arrays;
import java.util.OptionalInt;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.sts.Combiner;
import turbofix.internal.model.sts.Despreader;
import turbofix.internal.model.sts.Multipath;
import turbofix.internal.model.sts.Spreading;
import turbofix.internal.model.sts.StsLink;
import turbofix.internal.model.sts.StsMedium;

/** Space-time spreading: the antennas and their modes, the paths, and the other users. */
final class StsBlock extends Block {
  private static final double USUAL_TARGET = 0.01;

  private final Setting<Integer> antennas = whole("antennas", 2, "Transmit antennas: 1, 2 or 4.");
  private final Setting<OptionalInt> diversity =
      declare(
          "diversity",
          Types.wholeOr("adaptive", 1, 4),
          new Setting.Default("`sts.antennas`", design -> String.valueOf(design.get(antennas))),
          "The antennas that send each bit. With fewer, the others send more bits meanwhile."
              + " `adaptive` chooses for each frame.");
  private final Setting<Double> targetBer =
      declare(
          "target_ber",
          Types.NUMBER,
          Arithmetic.print(USUAL_TARGET),
          "An adaptive transmitter takes the fastest mode whose predicted raw BER is at most this.",
          "diversity");
  private final Setting<Integer> chips =
      whole("chips", 128, "Chips in a bit at full diversity, 1 to " + Spreading.MAX_CHIPS + ".");
  private final Setting<Integer> users =
      whole(
          "users",
          1,
          "Users of equal power, 1 to " + StsLink.MAX_USERS + ". The first alone is received.");
  private final Setting<Integer> paths =
      whole(
          "paths",
          1,
          "Paths a chip apart, each with a RAKE finger, 1 to " + Multipath.MAX_PATHS + ".");
  private final Setting<Double> delaySpread =
      number(
          "delay_spread",
          0,
          "The mean of an exponential delay spread, in chips, which gives each frame up to"
              + " `paths` paths. With 0 it has all.");
  private final Setting<Double> decay =
      number("decay", 0, "Each path has exp(-decay) of the mean power of the one before.");
  private final Setting<Boolean> normalize =
      declare(
          "normalize",
          Types.FLAG,
          "true",
          "Whether the paths' mean powers add up to 1. If not, the first is 1.");
  private final Setting<Numbers> nakagami =
      declare(
          "nakagami",
          new Type<>("number, list or matrix", Numbers::singleListOrMatrix, Numbers::print),
          "1",
          "Nakagami's m, where 1 is Rayleigh: by path, or a row for each path with a column for"
              + " each antenna. Later paths take the last.");

  StsBlock() {
    super("sts");
  }

  Medium medium(Resolver design) {
    Settings.CHANNEL.requireBpsk(
        design, "space-time spreading needs real symbols", "another system.medium");
    if (design.getIfSet(SYSTEM.input) == SystemBlock.Input.SAMPLES) {
      throw new DesignException(
          SYSTEM.input.name(),
          "the despreader always takes the chips' samples, and is the matched filter; leave out"
              + " system.input");
    }
    if (design.get(SYSTEM.users) != 1) {
      throw new DesignException(
          SYSTEM.users.name(), "the RAKE receives one user; sts.users says how many are sending");
    }
    Spreading spreading =
        new Spreading(design.get(antennas), design.get(chips), design.get(diversity));
    Multipath multipath =
        new Multipath(
            fading(design), design.get(decay), design.get(normalize), design.get(delaySpread));
    double target = spreading.diversity().isEmpty() ? design.get(targetBer) : USUAL_TARGET;
    return new StsMedium(
        new StsLink(spreading, multipath, design.get(users), target),
        Settings.step(Despreader.BLOCK).formats(design),
        Settings.step(Combiner.BLOCK).formats(design),
        Links.channelInterleaver(design));
  }

  /** Nakagami's m by path, then by antenna. */
  private double[][] fading(Resolver design) {
    double[][] given = design.get(nakagami).toArray();
    boolean byAntenna = design.get(nakagami).dimensions() == 2;
    if (byAntenna && given[0].length != design.get(antennas)) {
      throw new DesignException(
          nakagami.name(),
          "sts.nakagami has %s columns, and sts.antennas is %s; give one for each antenna"
              .formatted(given[0].length, design.get(antennas)));
    }
    int last = (byAntenna ? given.length : given[0].length) - 1;
    double[][] all = new double[design.get(paths, 1, Multipath.MAX_PATHS)][design.get(antennas)];
    for (int path = 0; path < all.length; path++) {
      int row = Math.min(path, last);
      Arrays.setAll(all[path], antenna -> byAntenna ? given[row][antenna] : given[0][row]);
    }
    return all;
  }
}
