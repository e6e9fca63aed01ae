package turbofix.internal.language;

import turbofix.internal.model.decoder.FloatSettings;

/** The float model's SISO decoders. */
final class FloatBlock extends Block {
  private final Setting<FloatSettings.Algorithm> algorithm =
      choice(
          "algorithm",
          FloatSettings.Algorithm.MAP,
          "`map` and `log-map` are both exact; `map` is the faster.");
  private final Setting<Double> scale = number("scale", 1, "Multiplies extrinsic outputs.");

  FloatBlock() {
    super("float");
  }

  FloatSettings floatSettings(Resolver design) {
    return new FloatSettings(design.get(algorithm), design.get(scale));
  }
}
