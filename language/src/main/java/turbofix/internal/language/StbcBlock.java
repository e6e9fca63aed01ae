package turbofix.internal.language;

import java.util.List;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.GoldCodes;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.channel.SpreadingCodes;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.DrakeMedium;
import turbofix.internal.model.receiver.LinearMedium;
import turbofix.internal.model.receiver.Medium;

/** Space-time coded CDMA: the antennas, the spreading codes, the paths, and how it is detected. */
final class StbcBlock extends Block {
  enum Codes {
    RANDOM,
    GOLD,
    LISTED
  }

  enum Detection {
    JOINT,
    DRAKE
  }

  private final Setting<Integer> transmit =
      whole("transmit", 2, "Each user's antennas: 2 with Alamouti's code, or 1.");
  private final Setting<Integer> paths =
      whole(
          "paths",
          3,
          "Rayleigh paths of equal mean power, a chip apart, 1 to "
              + SpreadChannel.MAX_PATHS
              + ".");
  private final Setting<Codes> codes =
      choice(
          "codes",
          Codes.RANDOM,
          "New spreading codes for each frame, a Gold family's, or those in `chips`.");
  private final Setting<Integer> length =
      whole(
          "length",
          7,
          "Chips in a random code, 1 to "
              + SpreadingCodes.MAX_LENGTH
              + "; or in a Gold code, 7, 31, 63 or 127.",
          "codes");
  private final Setting<Numbers> chips =
      declare(
          "chips",
          Types.MATRIX,
          "none",
          "Rows of 0 and 1, which the users take in order. A 0 is sent as +1.",
          "codes");
  private final Setting<Detection> detection =
      choice(
          "detection",
          Detection.JOINT,
          "One MMSE filter over both slots and all paths, or the decorrelating RAKE.");

  StbcBlock() {
    super("stbc");
  }

  Medium medium(Resolver design) {
    int users = design.get(Settings.SYSTEM.users);
    SpreadChannel channel =
        new SpreadChannel(users, design.get(transmit), design.get(paths), spreading(design));
    // The bound has no interference to suppress, so it is the same for both.
    boolean told = design.get(Settings.DETECTOR.type) == DetectorType.SINGLE_USER;
    design.ruleOut(detection, Settings.DETECTOR.type);
    Settings.step(DrakeMedium.COMBINER)
        .settings()
        .forEach(it -> design.ruleOut(it, told ? Settings.DETECTOR.type : detection));
    if (told || design.get(detection) == Detection.JOINT) {
      Modulation modulation = design.getIfSet(Settings.CHANNEL.modulation);
      return new LinearMedium(users, modulation, channel, SymbolReceivers.read(design));
    }
    Settings.CHANNEL.requireBpsk(
        design, "DRAKE combines the real parts of its paths", "stbc.detection = joint");
    return new DrakeMedium(
        channel,
        SymbolReceivers.withoutDemapper(design, detection),
        Settings.step(DrakeMedium.COMBINER).formats(design));
  }

  private SpreadingCodes spreading(Resolver design) {
    return switch (design.get(codes)) {
      case RANDOM -> SpreadingCodes.random(design.get(length));
      case GOLD -> SpreadingCodes.of(GoldCodes.family(design.get(length)));
      case LISTED -> SpreadingCodes.of(listed(design.get(chips).rows()));
    };
  }

  private List<List<Integer>> listed(List<List<Double>> rows) {
    if (rows.isEmpty() || rows.stream().flatMap(List::stream).anyMatch(it -> it != 0 && it != 1)) {
      throw new DesignException(
          chips.name(), "listed codes need stbc.chips, with a row of 0 and 1 for each user");
    }
    return rows.stream().map(row -> row.stream().map(Double::intValue).toList()).toList();
  }
}
