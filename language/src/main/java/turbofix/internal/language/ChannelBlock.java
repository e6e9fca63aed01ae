package turbofix.internal.language;

import java.util.stream.DoubleStream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.Fading;

/** What lies between the users and the matched filters. */
final class ChannelBlock extends Block {
  private static final double MAX_NEAR_FAR_DB = 40;

  private final Setting<Fading> type =
      declare(
          "type",
          Types.choice(Fading.class),
          "awgn",
          "Noise alone, or also a known Rayleigh gain for each symbol (one user, no detector).");
  private final Setting<Numbers> correlation =
      declare(
          "correlation",
          Types.NUMBER_OR_MATRIX,
          "0",
          "Between the spreading codes of any two users, or the whole matrix. In `mimo`, between receive antennas.",
          "chips");
  private final Setting<Numbers> chips =
      declare(
          "chips",
          Types.MATRIX,
          "none",
          "One spreading sequence for each user, in place of `correlation`.",
          "correlation");
  private final Setting<Numbers> amplitudes =
      declare(
          "amplitudes",
          Types.NUMBER_OR_LIST,
          "1",
          "Of all users, or of each; Eb/N0 is that of amplitude 1.");
  private final Setting<Double> nearFar =
      declare(
          "near_far",
          Types.NUMBER,
          "0",
          "How much stronger every user but the first is made, in dB;"
              + " `count.users = 0` counts the weak user alone.");

  ChannelBlock() {
    super("channel");
  }

  ChannelSpec channel(Resolver design) {
    int users =
        DesignException.requireRange(
            "system.users", design.get(Settings.SYSTEM.users), 1, ChannelSpec.MAX_USERS);
    return new ChannelSpec(
        correlation(design, users),
        withNearFar(design, amplitudes(design, users)),
        design.get(type));
  }

  private double[] withNearFar(Resolver design, double[] given) {
    if (given.length == 1) {
      design.ruleOut(nearFar, Settings.SYSTEM.users);
      return given;
    }
    double db = design.get(nearFar);
    if (Math.abs(db) > MAX_NEAR_FAR_DB) {
      throw new DesignException(nearFar.name(), "near_far must be from -40 to 40 dB");
    }
    double[] scaled = given.clone();
    for (int user = 1; user < scaled.length; user++) {
      scaled[user] *= StrictMath.pow(10, db / 20);
    }
    return scaled;
  }

  private double[][] correlation(Resolver design, int users) {
    if (design.level(chips) >= design.level(correlation)
        && !design.evaluate(chips).equals(Numbers.NONE)) {
      double[][] sequences = design.get(chips).toArray();
      requireOneEach(chips, sequences.length, "rows", users);
      return ChannelSpec.correlationOfChips(sequences);
    }
    Numbers given = design.get(correlation);
    if (!given.isSingle()) {
      requireOneEach(correlation, given.rows().size(), "rows", users);
    }
    return matrix(given, users);
  }

  /** The correlation between this many receive antennas. */
  double[][] receiveCorrelation(Resolver design, int antennas) {
    return matrix(design.get(correlation), antennas);
  }

  private double[][] matrix(Numbers given, int size) {
    if (!given.isSingle()) {
      return given.toArray();
    }
    if (Math.abs(given.single()) > 1) {
      throw new DesignException(
          correlation.name(), "a correlation is from -1 to 1, not " + given.print());
    }
    return ChannelSpec.uniformCorrelation(size, given.single());
  }

  private double[] amplitudes(Resolver design, int users) {
    Numbers given = design.get(amplitudes);
    if (given.isSingle()) {
      return DoubleStream.generate(given::single).limit(users).toArray();
    }
    double[] each = given.toArray()[0];
    requireOneEach(amplitudes, each.length, "values", users);
    return each;
  }

  private static void requireOneEach(Setting<?> setting, int count, String what, int users) {
    if (count != users) {
      throw new DesignException(
          setting.name(),
          "%s has %s %s, and system.users is %s; give one for each user"
              .formatted(setting.name(), count, what, users));
    }
  }
}
