package turbofix.api;

import java.util.Map;
import java.util.Objects;

/** Look-ups by a name that the caller gives. */
final class Names {
  private Names() {}

  static <T> T get(Map<String, T> values, String kind, String name) {
    T value = values.get(Objects.requireNonNull(name));
    if (value == null) {
      throw new BadInputException(
          "there is no %s '%s' here; there is %s"
              .formatted(
                  kind, name, values.isEmpty() ? "none" : String.join(", ", values.keySet())));
    }
    return value;
  }
}
