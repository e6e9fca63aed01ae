package turbofix.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Whether a script that reads one JSON file could read another. New fields do it no harm. */
final class JsonShape {
  /** The names within these are data. */
  private static final Set<String> MAPS = Set.of("cells", "changes");

  private JsonShape() {}

  /** The sample's fields that are gone, or of another type. Any field may be null. */
  static List<String> lost(JsonNode sample, JsonNode now, String path) {
    if (now.isMissingNode()) {
      return List.of(path + " is gone");
    }
    if (sample.isNull() || now.isNull()) {
      return List.of();
    }
    if (sample.getNodeType() != now.getNodeType()) {
      return List.of(path + " is now a " + now.getNodeType());
    }
    if (sample.isArray()) {
      return sample
          .valueStream()
          .flatMap(element -> lostFromNearest(element, now, path + "[]").stream())
          .distinct()
          .toList();
    }
    if (MAPS.contains(path.substring(path.lastIndexOf('/') + 1))) {
      return List.of();
    }
    return sample
        .propertyStream()
        .flatMap(
            it -> lost(it.getValue(), now.path(it.getKey()), path + "/" + it.getKey()).stream())
        .toList();
  }

  private static List<String> lostFromNearest(JsonNode element, JsonNode array, String path) {
    // A list of sentences, such as the warnings, may rightly be empty.
    List<String> ifEmpty = element.isObject() ? List.of(path + " is empty") : List.of();
    return array
        .valueStream()
        .map(it -> lost(element, it, path))
        .min(Comparator.comparing(List::size))
        .orElse(ifEmpty);
  }
}
