package turbofix.internal.language;

import java.util.OptionalInt;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.ofdm.Comb;
import turbofix.internal.model.ofdm.CombMedium;
import turbofix.internal.model.ofdm.DelayProfile;
import turbofix.internal.model.ofdm.TapEstimator;
import turbofix.internal.model.receiver.Medium;

/** Pilot tones, and the estimator of the taps behind them. */
final class KlBlock extends Block {
  private static final int ROBUST_DB = 30;

  final Setting<TapEstimator.Method> estimator =
      declare(
          "estimator",
          Types.choice(TapEstimator.Method.class),
          new Setting.Default(
              "`batch`; `known` in `mimo`",
              design -> Settings.SYSTEM.medium(design) == Receiver.Medium.MIMO ? "known" : "batch"),
          "How the taps are estimated. `known` tells the receiver the channel.");
  private final Setting<Integer> rank =
      whole("rank", 1, "The strongest coefficients, which alone `truncated` keeps.", "estimator");
  private final Setting<OptionalInt> designSnr =
      declare(
          "design_snr",
          Types.wholeOr("actual", -10, 60),
          new Setting.Default(
              "`actual`; `30` for `sequential`",
              design ->
                  design.get(estimator) == TapEstimator.Method.SEQUENTIAL
                      ? String.valueOf(ROBUST_DB)
                      : "actual"),
          "The 1 / N0, in whole dB, that the estimator is built for. With `actual` it is told each frame's.",
          "estimator");
  private final Setting<Integer> spacing =
      whole("spacing", 4, "The tones from one pilot to the next.");
  private final Setting<OptionalInt> pilots =
      declare(
          "pilots",
          Types.wholeOr("all", 0, DelayProfile.MAX_TONES),
          "all",
          "How many of those places have a pilot.");

  KlBlock() {
    super("kl");
  }

  Medium medium(Resolver design) {
    Settings.SYSTEM.requireOneUserOnSamples(design);
    int[] tones = Settings.OFDM.tones(design);
    DelayProfile profile = Settings.OFDM.profile(design);
    int step = design.get(spacing, 1, DelayProfile.MAX_TONES);
    int room = (tones.length + step - 1) / step;
    int count =
        DesignException.requireRange(pilots.name(), design.get(pilots).orElse(room), 0, room);
    if (count == 0 && design.get(estimator) != TapEstimator.Method.KNOWN) {
      throw new DesignException(
          pilots.name(),
          "the estimator needs pilots; raise kl.pilots, or set kl.estimator = known");
    }
    return new CombMedium(
        Settings.CHANNEL.fadingSymbols(design, false, false),
        profile,
        new Comb(tones, step, count),
        estimator(design, profile.taps()));
  }

  TapEstimator estimator(Resolver design, int taps) {
    TapEstimator.Method method = design.get(estimator);
    boolean shrinks = method != TapEstimator.Method.KNOWN && method != TapEstimator.Method.ML;
    OptionalInt db = shrinks ? design.get(designSnr) : OptionalInt.empty();
    if (method == TapEstimator.Method.SEQUENTIAL && db.isEmpty()) {
      throw new DesignException(
          designSnr.name(),
          "the sequential estimator has its gains in a ROM, so kl.design_snr must be a number");
    }
    return new TapEstimator(
        method,
        method == TapEstimator.Method.TRUNCATED ? design.get(rank, 1, taps) : taps,
        db.stream().mapToDouble(it -> Decibels.ratio(-it)).findFirst());
  }
}
