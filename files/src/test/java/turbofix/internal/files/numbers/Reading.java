package turbofix.internal.files.numbers;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.files.TextLines;
import turbofix.internal.fixedpoint.Format;

/** Reads a file as a command would, with flags such as {@code column=a,b pack=4}. */
final class Reading {
  private Reading() {}

  static NumberOptions options(String flags) {
    Map<String, String> given = new HashMap<>();
    for (String flag : Objects.toString(flags, "").strip().split(" +(?=\\w+=)", -1)) {
      given.put(flag.replaceFirst("=.*", ""), flag.replaceFirst(".*?=", ""));
    }
    return new NumberOptions(
            given.containsKey("radix")
                ? Radix.valueOf(given.get("radix").toUpperCase(Locale.ROOT))
                : null,
            list(given.get("column")),
            null,
            List.of(),
            null,
            given.containsKey("width") ? Integer.valueOf(given.get("width")) : null,
            null,
            "--")
        .withStorage(given.get("raw"), given.get("pack"))
        .withSampling(new Sampling(null, list(given.get("valid"))));
  }

  private static List<String> list(String names) {
    return names == null ? List.of() : List.of(names.split(",", -1));
  }

  static NumberFile text(String lines) {
    return NumberFile.of(TextLines.of("d.csv", lines.replace('~', '\n'), 1));
  }

  /** The values with blanks between them: real ones if the radix is real, and X where unknown. */
  static String values(NumberFile file, String flags, Format format, Columns signal) {
    try (NumberReader reader = file.reader(options(flags), format, signal)) {
      reader.requireOnlyValues();
      StringBuilder text = new StringBuilder();
      while (reader.next()) {
        if (reader.isUnknown()) {
          text.append('X');
        } else {
          NumberArray.append(reader.radix() == Radix.REAL ? reader.real() : reader.stored(), text);
        }
        text.append(' ');
      }
      return text.toString().strip();
    }
  }
}
