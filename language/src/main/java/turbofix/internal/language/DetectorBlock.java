package turbofix.internal.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.receiver.SymbolReceiver;

/** The multiuser detector. */
final class DetectorBlock extends StepSettings {
  private static final int REAL_BITS = DetectorSettings.DEFAULT.reciprocalBits();
  private static final int COMPLEX_BITS = 10;

  final Setting<DetectorType> type =
      choice(
          "type",
          DetectorType.SOFT_MMSE,
          "All but `soft-mmse` and `ic-mrc` are baselines, in float only."
              + " `mimo` and `stbc-cdma` take the first three and `single-user`; only they take `ic-mrc` and `ic-mrc-average`.");
  final Setting<SymbolReceiver.Start> start =
      choice(
          "start",
          SymbolReceiver.Start.LINEAR_MMSE,
          "With antennas, the filter of the first iteration.",
          "type");
  private final List<Setting<FormatChoice>> signals = declareFormats(Detector.FORMATS, "type");
  private final Setting<Integer> reciprocalBits =
      declare(
          "reciprocal_bits",
          Types.WHOLE,
          new Default(
              "`%s`, or `%s` with antennas".formatted(REAL_BITS, COMPLEX_BITS),
              design ->
                  String.valueOf(
                      Settings.SYSTEM.medium(design).hasAntennas() ? COMPLEX_BITS : REAL_BITS)),
          "Index bits of the reciprocal's table.",
          "type");

  DetectorBlock() {
    super(Detector.BLOCK);
  }

  boolean isChosen(Resolver design) {
    return design.isSet(type);
  }

  DetectorSettings detector(Resolver design) {
    if (!design.get(type).isBitTrue()) {
      return new DetectorSettings(design.get(type), Map.of(), REAL_BITS);
    }
    Map<String, FormatChoice> formats = new HashMap<>();
    signals.forEach(signal -> formats.put(signal.key(), design.get(signal)));
    formats.values().removeIf(FormatChoice.AUTO::equals);
    return new DetectorSettings(design.get(type), formats, design.get(reciprocalBits));
  }
}
