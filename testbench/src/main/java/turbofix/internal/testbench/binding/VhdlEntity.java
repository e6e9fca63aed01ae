package turbofix.internal.testbench.binding;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import turbofix.internal.language.Identifier;

/** Finds what a bound VHDL entity is made of. */
final class VhdlEntity {
  private static final Pattern COMMENT_OR_STRING =
      Pattern.compile("'\"'|\"[^\"\\n]*\"|--.*|/\\*(?s:.*?)\\*/");

  private VhdlEntity() {}

  /** A file's text without its comments and strings. */
  static String code(String text) {
    return COMMENT_OR_STRING.matcher(text).replaceAll(" ");
  }

  /** Refuses several, since a pass would not say which of them it was for. */
  static String architecture(Identifier entity, Collection<Path> files) throws IOException {
    Pattern start =
        Pattern.compile("(?i)\\barchitecture\\s+(\\w+)\\s+of\\s+" + entity + "\\s+is\\b");
    List<String> names = new ArrayList<>();
    for (Path file : files) {
      String code = code(Files.readString(file, StandardCharsets.ISO_8859_1));
      start.matcher(code).results().forEach(it -> names.add(it.group(1)));
    }
    if (names.size() != 1) {
      throw entity.error(
          names.isEmpty()
              ? "none of the sources has an architecture of " + entity
              : "%s has the architectures %s; let the sources hold one, or bind a wrapper that picks it"
                  .formatted(entity, String.join(" and ", names)));
    }
    return names.get(0);
  }
}
