package turbofix.internal.language;

import java.util.Objects;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.Normalization;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.model.wnra.WnraSettings;

/** The bit-true SISO decoders. */
final class DecoderBlock extends Block {
  private static final Format DEFAULT_LLR = Format.signed(6, 2);

  final Setting<FormatChoice> llr =
      declare(
          "llr",
          Types.FORMAT,
          DEFAULT_LLR.shape(),
          "Code-bit LLRs, from the quantiser, the detector or the demapper. In `uncoded` it rounds by `floor`.");
  private final Setting<FormatChoice> extrinsic =
      declare("extrinsic", Types.FORMAT, "decoder.llr", "Extrinsic outputs.");
  private final Setting<FormatChoice> posterior =
      declare("posterior", Types.FORMAT, "decoder.extrinsic", "Posterior outputs.");
  private final Setting<FormatChoice> branch =
      declare("branch", Types.FORMAT, "auto", "Branch metrics; `auto` never saturates.");
  private final Setting<FormatChoice> metric =
      declare(
          "metric", Types.FORMAT, "auto", "State metrics; `auto` is wide enough for any input.");
  final Setting<MaxStar> maxStar =
      choice(
          "max_star",
          MaxStar.TABLE,
          "The max* correction; `max` has none, which gives Max-Log-MAP.");
  final Setting<Double> scale =
      number("scale", 1, "Multiplies extrinsic outputs; a multiple of 1/256.");
  private final Setting<Normalization> normalization =
      choice(
          "normalization",
          Normalization.MODULO,
          "Metrics wrap, or have their largest subtracted and saturate.");
  private final Setting<Integer> window =
      whole("window", 0, "Steps in a sliding window; 0 for the whole frame.");
  private final Setting<WindowStart> windowStart =
      choice(
          "window_start",
          WindowStart.TRAINING,
          "Backward metrics start from a training run, or from the previous iteration's.",
          "window");
  private final Setting<Integer> training =
      declare(
          "training",
          Types.WHOLE,
          "decoder.window",
          "Steps in a training run, at most `window`.",
          "window",
          "window_start");
  private final Setting<Integer> engines =
      whole(
          "engines",
          1,
          "SISO engines that share a frame: 1, 2, 4, 8, 16 or 32. Several need a `pccc` with a `qpp` interleaver.");
  private final Setting<Integer> segment =
      whole(
          "segment",
          0,
          "The fewest steps for each of several engines. A shorter frame runs on fewer of them.",
          "engines");

  DecoderBlock() {
    super("decoder");
  }

  Format llr(Resolver design) {
    return format(design, llr, DEFAULT_LLR);
  }

  /** For LLRs that are only sliced. Zero decides 0, so only rounding down keeps every sign. */
  Format slicedLlr(Resolver design) {
    FormatChoice choice = design.get(llr);
    Rounding rounding = Objects.requireNonNullElse(choice.rounding(), Rounding.FLOOR);
    FormatChoice rounded =
        new FormatChoice(
            choice.signed(), choice.width(), choice.fraction(), rounding, choice.overflow());
    return format(design, llr, rounded, DEFAULT_LLR);
  }

  DecoderSettings decoder(Resolver design) {
    Format input = llr(design);
    Format extrinsicOutput = format(design, extrinsic, input);
    boolean windowed = design.get(window) != 0;
    WindowStart start = windowed ? design.get(windowStart) : WindowStart.TRAINING;
    return new DecoderSettings(
        input,
        extrinsicOutput,
        format(design, posterior, extrinsicOutput),
        design.get(branch),
        design.get(metric),
        design.get(maxStar),
        design.get(scale),
        design.get(normalization),
        design.get(window),
        start,
        windowed && start == WindowStart.TRAINING ? design.get(training) : 0,
        design.get(engines),
        design.get(engines) > 1 ? design.getIfSet(segment) : 0);
  }

  WnraSettings wnra(Resolver design, double qFactor) {
    Format input = llr(design);
    Format extrinsicOutput = format(design, extrinsic, input);
    return new WnraSettings(
        input,
        extrinsicOutput,
        format(design, posterior, extrinsicOutput),
        design.get(metric),
        design.get(maxStar),
        qFactor);
  }

  private static Format format(Resolver design, Setting<FormatChoice> setting, Format automatic) {
    return format(design, setting, design.get(setting), automatic);
  }

  private static Format format(
      Resolver design, Setting<FormatChoice> setting, FormatChoice choice, Format automatic) {
    Format format =
        choice.signed() == null
            ? choice.resolve(setting.name(), automatic)
            : choice.resolveSigned(setting.name(), automatic.width(), automatic.fraction());
    design.restate(setting, FormatChoice.of(format));
    return format;
  }
}
