package turbofix.internal.study.report;

import java.util.List;
import java.util.Optional;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Medium;

/** Which arithmetics a study runs, and what they are called in its results. */
public final class Models {
  private Models() {}

  /** Float and bit-true, or float alone where the design has no bit-true form. */
  public static List<Model> of(Design design) {
    return design.hasFixedModel() ? List.of(Model.FLOAT, Model.FIXED) : List.of(Model.FLOAT);
  }

  /** Refuses work that rests on error rates, for a design that has none. */
  public static void requireBits(Design design) {
    if (!design.carriesBits()) {
      throw new InputException(
          "this design sends no bits, so it has no error rate; use sim, or sweep --ebn0, for its measures");
    }
  }

  public static String name(Model model) {
    return Keywords.of(model);
  }

  /** Names the float model's decoding algorithm, as in "map (exact)". */
  public static String floatAlgorithm(Design design) {
    return design.link().scheme().ownAlgorithm().orElseGet(() -> describe(design.floatSettings()));
  }

  private static String describe(FloatSettings settings) {
    return Keywords.of(settings.algorithm())
        + (settings.scale() == 1 ? "" : " scaled by " + Numbers.plain(settings.scale()))
        + (settings.isExact() ? " (exact)" : " (not exact)");
  }

  /** Warns if the bit-true input scale was held back at the highest Eb/N0 of a study. */
  public static Optional<String> quantizerWarning(
      Design design, List<Model> models, double highestEbn0Db) {
    Medium medium = design.link().medium();
    double believedDb = highestEbn0Db - design.quantizer().noiseErrorDb();
    boolean limited = believedDb - 1e-7 >= medium.scaleLimitDb(design.quantizer());
    if (!limited || !models.contains(Model.FIXED) || usesSignsAlone(design)) {
      return Optional.empty();
    }
    return Optional.of(
        "quantizer.max_ebn0 = %s holds back the fixed model's input scale at %s dB;"
                .formatted(
                    Numbers.plain(design.quantizer().maxEbn0Db()), Numbers.plain(highestEbn0Db))
            + (medium.facts().fades()
                ? " deep fades then round to zero, which can make an error floor, so"
                : "")
            + " raise that setting if the receiver is to work there");
  }

  /** Such a receiver decides the same at any input scale. */
  private static boolean usesSignsAlone(Design design) {
    CodingScheme scheme = design.link().scheme();
    Format input = scheme.channelFormat();
    boolean keepsSigns = input.rounding() == Rounding.FLOOR && input.overflow() != Overflow.WRAP;
    return scheme.hardInput() || (design.blocks().isEmpty() && keepsSigns);
  }
}
