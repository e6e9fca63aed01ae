package turbofix.internal.study.optimize;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.DecoderSpec;

/** Finds the settings that are formats, in any kind of block. */
final class SignalFormats {
  private static final Pattern FORMAT = Pattern.compile("(auto|[su]\\().*");
  private static final Pattern WHOLE = Pattern.compile("([su])\\((\\d+),(-?\\d+)\\) (\\S+) (\\S+)");

  private SignalFormats() {}

  /** By setting, the format with every {@code auto} filled in. */
  static Map<String, Format> of(LoadedDesign design) {
    Map<String, Format> formats = new LinkedHashMap<>();
    for (Map.Entry<String, String> it : design.settings().entrySet()) {
      if (FORMAT.matcher(it.getValue()).matches()) {
        spelled(it.getValue())
            .or(() -> derived(design, it.getKey()))
            .ifPresent(format -> formats.put(it.getKey(), format));
      }
    }
    return formats;
  }

  static String blockOf(String setting) {
    return setting.substring(0, setting.indexOf('.'));
  }

  /** Spells a format with so many more integer and fraction bits. It need not be a legal one. */
  static String resized(Format format, int integerBits, int fractionBits) {
    int width = format.width() + integerBits + fractionBits;
    return FormatChoice.like(format, width, format.fraction() + fractionBits).spelled();
  }

  private static Optional<Format> spelled(String value) {
    Matcher parts = WHOLE.matcher(value);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Format(
            parts.group(1).equals("s"),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)),
            Keywords.find(Rounding.class, parts.group(4)).orElseThrow(),
            Keywords.find(Overflow.class, parts.group(5)).orElseThrow()));
  }

  /**
   * The signal of the setting's own block; or the widest, where it serves blocks of other names.
   */
  private static Optional<Format> derived(LoadedDesign design, String setting) {
    Map<String, BlockSpec> blocks = design.design().blocks();
    String block = blockOf(setting);
    String signal = setting.substring(block.length() + 1);
    // A demapper has a metric too.
    boolean hasSiso =
        DecoderMoves.isMetric(setting) && DecoderSpec.among(blocks.values()).findAny().isPresent();
    return blocks.entrySet().stream()
        .filter(it -> it.getKey().equals(block) || !blocks.containsKey(block))
        .filter(it -> !hasSiso || it.getValue() instanceof DecoderSpec)
        .map(it -> it.getValue().signals().get(signal))
        .filter(Objects::nonNull)
        .max(Comparator.comparingInt(Format::width));
  }
}
