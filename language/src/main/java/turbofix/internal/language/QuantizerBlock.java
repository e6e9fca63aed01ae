package turbofix.internal.language;

import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.channel.QuantizerSpec;

/** The scaling ahead of the bit-true receiver's input. */
final class QuantizerBlock extends Block {
  private final Setting<Double> gain =
      number(
          "gain",
          QuantizerSpec.DEFAULT.gain(),
          "Multiplies the samples ahead of the input quantiser;"
              + " a detector's matrix does not follow it.");
  private final Setting<Double> noiseError =
      number(
          "noise_error",
          QuantizerSpec.DEFAULT.noiseErrorDb(),
          "The bit-true receiver's noise estimate over the true power, in dB;"
              + " the input scale and a detector's matrix follow it.");
  private final Setting<Double> maxEbn0 =
      declare(
          "max_ebn0",
          Types.NUMBER,
          new Default(
              "`10`; `20` with antennas or an equaliser; `30` with pilots in fading; `60` with one antenna and a demapper",
              QuantizerBlock::usualLimit),
          "The weakest user's Eb/N0, in dB, at which the input scale stops growing;"
              + " `auto` formats are sized for it.");

  QuantizerBlock() {
    super("quantizer");
  }

  /** One antenna's demapper has a limit of its own, for each symbol, which deep fades escape. */
  private static String usualLimit(Resolver design) {
    Receiver.Medium medium = Settings.SYSTEM.medium(design);
    if (medium == Receiver.Medium.SYNC
        || (medium == Receiver.Medium.SINGLE && Settings.CHANNEL.needsDemapper(design))) {
      return "60";
    }
    if (medium.tracks() || medium == Receiver.Medium.OFDM) {
      return "30";
    }
    return medium.hasAntennas() || medium == Receiver.Medium.ISI || medium == Receiver.Medium.STS
        ? "20"
        : Arithmetic.print(QuantizerSpec.DEFAULT.maxEbn0Db());
  }

  QuantizerSpec quantizer(Resolver design) {
    if (!Settings.SYSTEM.medium(design).knowsNoise()) {
      return new QuantizerSpec(design.get(gain), 0, QuantizerSpec.DEFAULT.maxEbn0Db());
    }
    return new QuantizerSpec(design.get(gain), design.get(noiseError), design.get(maxEbn0));
  }
}
