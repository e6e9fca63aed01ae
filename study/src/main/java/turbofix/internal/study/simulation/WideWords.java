package turbofix.internal.study.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.language.Overrides;
import turbofix.internal.model.FormatChoice;

/**
 * The same algorithm with words so long that they no longer matter, and no longer than that, so
 * that it still runs on the SIMD kernels. The input gain only serves short words, and goes to 1.
 */
public final class WideWords {
  /** With the sign, so LLRs reach 128. */
  private static final int INTEGER_BITS = 8;

  private static final int FRACTION = 6;

  /** A finer max* table no longer fits a shuffle. */
  private static final int TABLE_FRACTION = 4;

  /** Over the automatic formats. With more, the detector's products pass 32 bits. */
  private static final int EXTRA_BITS = 2;

  private static final String LLR = "decoder.llr";
  private static final String RECIPROCAL_BITS = "detector.reciprocal_bits";

  /** These go back to their defaults, under which the other LLRs follow {@link #LLR}. */
  private static final List<String> RESET =
      List.of(
          "quantizer.gain",
          "decoder.extrinsic",
          "decoder.posterior",
          "decoder.branch",
          "decoder.metric",
          "decoder.normalization",
          RECIPROCAL_BITS);

  private WideWords() {}

  /** Says why a design has no such form, if it has none. */
  public static Optional<String> obstacle(LoadedDesign loaded) {
    try {
      of(loaded);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  public static LoadedDesign of(LoadedDesign loaded) {
    boolean table = "table".equals(loaded.settings().get("decoder.max_star"));
    int own = loaded.design().link().scheme().channelFormat().fraction();
    int fraction = Math.max(own, table ? TABLE_FRACTION : FRACTION);
    Map<String, String> settings = new LinkedHashMap<>(loaded.settings());
    RESET.forEach(settings::remove);
    settings.keySet().removeAll(frontFormats(loaded).keySet());
    settings.replace(LLR, "s(%s,%s)".formatted(INTEGER_BITS + fraction, fraction));

    LoadedDesign automatic = load(loaded.name(), settings);
    frontFormats(automatic)
        .forEach(
            (name, format) ->
                settings.put(
                    name,
                    new FormatChoice(
                            format.signed(), null, format.fraction() + EXTRA_BITS, null, null)
                        .spelled()));
    String indexBits = automatic.settings().get(RECIPROCAL_BITS);
    if (indexBits != null) {
      int more = Math.min(Reciprocal.MAX_INDEX_BITS, Integer.parseInt(indexBits) + EXTRA_BITS);
      settings.put(RECIPROCAL_BITS, Integer.toString(more));
    }
    return load(loaded.name(), settings);
  }

  /** The formats that can be set in the blocks ahead of the decoders, by their setting's name. */
  public static Map<String, Format> frontFormats(LoadedDesign loaded) {
    Map<String, Format> formats = new LinkedHashMap<>();
    loaded
        .design()
        .blocks()
        .forEach(
            (block, spec) ->
                spec.signals().forEach((signal, it) -> formats.put(block + "." + signal, it)));
    formats.keySet().retainAll(loaded.settings().keySet());
    formats.keySet().removeIf(name -> name.startsWith("decoder."));
    return formats;
  }

  private static LoadedDesign load(String name, Map<String, String> settings) {
    try {
      return DesignFile.parse(
          name,
          "",
          settings.entrySet().stream().map(it -> it.getKey() + "=" + it.getValue()).toList());
    } catch (InputException e) {
      throw new InputException(
          "the loss cannot be split, since with longer words " + Overrides.reason(e));
    }
  }
}
