package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.language.Overrides;
import turbofix.internal.study.shards.Shard;
import turbofix.internal.study.shards.ShardFile;

/**
 * Carries a sweep's variants from its shards to their merge, which has no design file to apply the
 * overrides to.
 */
final class SweptDesigns {
  private static final String REFUSED = "refused: ";

  private final Map<String, String> texts = new LinkedHashMap<>();

  /** Without defaults and refusals' words, which a later release may add to or change. */
  private final List<String> choices = new ArrayList<>();

  /** Returns a loader that notes what each point's overrides gave, in the order of the points. */
  Function<List<String>, LoadedDesign> noting(Function<List<String>, LoadedDesign> loader) {
    return overrides -> {
      try {
        LoadedDesign variant = loader.apply(overrides);
        texts.put(name(texts.size()), variant.text());
        choices.add(variant.text(setting -> !variant.isDefault(setting)));
        return variant;
      } catch (InputException refusal) {
        texts.put(name(texts.size()), REFUSED + Overrides.reason(refusal));
        choices.add(REFUSED);
        throw refusal;
      }
    };
  }

  /** Equal base designs can still give different variants, by way of their expressions. */
  Map<String, String> conditions() {
    return Map.of("the varied designs", choices.toString());
  }

  Map<String, String> of(Shard shard) {
    Map<String, String> own = new LinkedHashMap<>();
    IntStream.range(0, texts.size())
        .filter(shard::owns)
        .forEach(point -> own.put(name(point), texts.get(name(point))));
    return own;
  }

  /** Returns a loader that gives, point by point, what the shards' loaders gave. */
  static Function<List<String>, LoadedDesign> replaying(List<ShardFile> shards) {
    Map<String, String> all = new HashMap<>();
    shards.forEach(shard -> all.putAll(shard.designs()));
    AtomicInteger point = new AtomicInteger();
    return overrides -> {
      String text = Objects.requireNonNull(all.get(name(point.getAndIncrement())));
      if (text.startsWith(REFUSED)) {
        throw new InputException(text.substring(REFUSED.length()));
      }
      return DesignFile.parse("sweep", text, List.of());
    };
  }

  private static String name(int point) {
    return "point " + (point + 1);
  }
}
