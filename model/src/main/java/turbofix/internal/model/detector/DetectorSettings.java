package turbofix.internal.model.detector;

import java.util.HashMap;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;

/**
 * A user's choices for the detector.
 *
 * @param formats by signal name; a signal that is absent is automatic
 * @param reciprocalBits the index bits of the reciprocal's table
 */
public record DetectorSettings(
    DetectorType type, Map<String, FormatChoice> formats, int reciprocalBits) {

  public static final DetectorSettings DEFAULT =
      new DetectorSettings(DetectorType.SOFT_MMSE, Map.of(), 6);

  public DetectorSettings {
    formats = Map.copyOf(formats);

    DesignException.requireRange(
        "detector.reciprocal_bits", reciprocalBits, 1, Reciprocal.MAX_INDEX_BITS);
  }

  /** Returns the settings that give another detector this one's table and inner formats. */
  public static DetectorSettings of(DetectorSpec spec, Format input) {
    Map<String, FormatChoice> formats = new HashMap<>();
    spec.signals().forEach((signal, format) -> formats.put(signal, FormatChoice.of(format)));
    formats.put("input", FormatChoice.of(input));
    return new DetectorSettings(DEFAULT.type(), formats, spec.reciprocalTable().indexBits());
  }

  Format signed(String signal, int integerBits, int fraction) {
    return choice(signal).resolveSigned("detector." + signal, 1 + integerBits + fraction, fraction);
  }

  Format unsigned(String signal, int integerBits, int fraction) {
    String setting = "detector." + signal;
    return FormatChoice.requireSaturating(
        setting, choice(signal).resolveUnsigned(setting, integerBits + fraction, fraction));
  }

  private FormatChoice choice(String signal) {
    return formats.getOrDefault(signal, FormatChoice.AUTO);
  }
}
