package turbofix.internal.language;

import java.util.List;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.receiver.FlatMedium;

/** The demapper. */
final class DemapperBlock extends StepSettings {
  final Setting<MaxStar> maxStar =
      choice(
          "max_star",
          MaxStar.TABLE,
          "The bit-true max* correction, in the sums over points that give an LLR.");
  final Setting<Estimate> estimate =
      declare(
          "estimate",
          Types.choice(Estimate.class),
          new Setting.Default(
              "`bayesian`, or `conventional` in `stbc-cdma`",
              design ->
                  Settings.SYSTEM.medium(design) == Receiver.Medium.STBC_CDMA
                      ? "conventional"
                      : "bayesian"),
          "Interferers' means come from the decoders' LLRs alone, by the mapper,"
              + " or also from the detector's last output.");
  private final Setting<FormatChoice> statistic =
      declare("statistic", Types.FORMAT, "auto", "With one antenna, u = conj(h) r / N0.");
  private final Setting<FormatChoice> precision =
      declare("precision", Types.FORMAT, "auto", "With one antenna, P = abs(h)^2 / N0.");

  DemapperBlock() {
    super(new DemapperSpec.Kind());
  }

  /** The formats that a detector ahead of it would decide. */
  List<Setting<?>> inlets() {
    return List.of(statistic, precision);
  }

  /** With no detector ahead of it. */
  FlatMedium.Demapping alone(Resolver design, boolean inLoop, boolean givesMeans) {
    return new FlatMedium.Demapping(
        design.get(statistic),
        design.get(precision),
        mapping(design, givesMeans),
        design.get(maxStar),
        inLoop);
  }
}
