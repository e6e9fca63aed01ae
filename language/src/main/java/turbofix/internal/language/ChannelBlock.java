package turbofix.internal.language;

import java.util.List;
import java.util.stream.DoubleStream;
import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.CdmaMedium;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.Multiuser;

/** The modulation, and what lies between the users and the matched filters. */
final class ChannelBlock extends Block {
  private static final double MAX_NEAR_FAR_DB = 40;

  enum Coherence {
    PER_SYMBOL,
    PER_FRAME
  }

  final Setting<Modulation> modulation =
      declare(
          "modulation",
          Types.choice(Modulation.class),
          new Default(
              "`bpsk`, or `qpsk` in `lte-shared`",
              design -> Settings.SYSTEM.code(design) == Receiver.Code.LTE_SHARED ? "qpsk" : "bpsk"),
          "With Gray labels, or LTE's for its channels. In `mimo` it sets `mimo.modulation`.");
  private final Setting<Fading> type =
      declare(
          "type",
          Types.choice(Fading.class),
          new Default("`awgn`, unless `fading` is set", this::usualType),
          "Noise alone, or also a known Rayleigh gain (one user, no detector).");
  private final Setting<Coherence> fading =
      choice(
          "fading",
          Coherence.PER_SYMBOL,
          "For `rayleigh`: a new gain for each symbol, or for each frame; with HARQ, for each transmission.",
          "type");
  private final Setting<Numbers> correlation =
      declare(
          "correlation",
          Types.NUMBER_OR_MATRIX,
          "0",
          "Between the spreading codes of any two users, or the whole matrix. In `mimo`, between receive antennas.",
          "chips");
  final Setting<Numbers> chips =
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
      number(
          "near_far",
          0,
          "How much stronger every user but the first is made, in dB;"
              + " `count.users = 0` counts the weak user alone.");

  ChannelBlock() {
    super("channel");
  }

  /** The settings that decide whether one antenna has a demapper. */
  List<Setting<?>> kinds() {
    return List.of(modulation, fading);
  }

  private String usualType(Resolver design) {
    return design.isSet(fading) ? "rayleigh" : "awgn";
  }

  /** One user with one antenna. */
  Medium single(Resolver design) {
    if (design.get(Settings.SYSTEM.users, 1, ChannelSpec.MAX_USERS) > 1) {
      throw new DesignException(
          Settings.SYSTEM.users.name(),
          "with no detector a link takes one user; set system.users = 1, or system.medium = cdma");
    }
    if (!needsDemapper(design)) {
      return new CdmaMedium(channel(design), null);
    }
    return new FlatMedium(
        design.get(modulation),
        flatChannel(design),
        Settings.DEMAPPER.alone(design, Settings.SYSTEM.loopsDemapper(design), false),
        Links.channelInterleaver(design));
  }

  /** A BPSK sample is its own LLR, but for a factor that the real channel knows in advance. */
  boolean needsDemapper(Resolver design) {
    return design.getIfSet(modulation) != Modulation.BPSK
        || flatChannel(design) == FlatChannel.BLOCK_FADING;
  }

  private FlatChannel flatChannel(Resolver design) {
    if (design.get(type) == Fading.AWGN) {
      return FlatChannel.AWGN;
    }
    boolean fast = design.getIfSet(fading) == Coherence.PER_SYMBOL;
    return fast ? FlatChannel.FAST_FADING : FlatChannel.BLOCK_FADING;
  }

  Medium cdma(Resolver design) {
    requireBpsk(design, "the cdma medium is real", "system.medium = stbc-cdma, which is complex");
    Multiuser receiver =
        new Multiuser(Settings.DETECTOR.detector(design), Links.channelInterleaver(design));
    return Settings.SIGNATURE.isUsed(design)
        ? Settings.SIGNATURE.medium(design, receiver)
        : new CdmaMedium(channel(design), receiver);
  }

  void requireBpsk(Resolver design, String reason, String remedy) {
    if (design.getIfSet(modulation) != Modulation.BPSK) {
      throw new DesignException(
          modulation.name(),
          "%s, so channel.modulation must be bpsk; for others, set %s".formatted(reason, remedy));
    }
  }

  private ChannelSpec channel(Resolver design) {
    return users(design, design.get(type));
  }

  /** The users' correlation and amplitudes. */
  ChannelSpec users(Resolver design, Fading kind) {
    int users = design.get(Settings.SYSTEM.users, 1, ChannelSpec.MAX_USERS);
    return new ChannelSpec(correlation(design, users), levels(design, users), kind);
  }

  /** The modulation and the demapper of a medium whose symbols each have a Rayleigh gain. */
  FlatMedium fadingSymbols(Resolver design, boolean inLoop, boolean givesMeans) {
    return new FlatMedium(
        design.get(modulation),
        FlatChannel.FAST_FADING,
        Settings.DEMAPPER.alone(design, inLoop, givesMeans),
        Links.channelInterleaver(design));
  }

  /** The amplitudes with which the users arrive. */
  double[] levels(Resolver design, int users) {
    return withNearFar(design, amplitudes(design, users));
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
