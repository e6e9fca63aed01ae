package turbofix.internal.files.numbers;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;

/** What Questa's and ModelSim's {@code mem save} writes: {@code address: words} under a comment. */
final class MemLayout extends Layout {
  static final Pattern SIGN =
      Pattern.compile(
          "(?im)^[ \\t]*+//[ \\t]*+format=\\w++ ++addressradix=(\\w++) ++dataradix=(\\w++)");

  private final LineFilter filter;
  private final Addresses addresses = new Addresses();
  private final Radix addressRadix;
  private boolean inLine;
  private long words;

  MemLayout(TextLines lines, String head, NumberOptions options) {
    super(new Fields(lines, "{}", "", Fields.NO_DELIMITER));
    filter = new LineFilter(options.withSkipLines(0), 0);
    addressRadix = radixAt(lines.name(), head, 1);
    declared = dataRadix(lines.name(), head);
  }

  static Radix dataRadix(String file, String head) {
    return radixAt(file, head, 2);
  }

  private static Radix radixAt(String file, String head, int group) {
    String name = SIGN.matcher(head).results().findFirst().orElseThrow().group(group);
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "h", "hex", "hexadecimal" -> Radix.HEX;
      case "b", "bin", "binary", "s", "symbolic" -> Radix.BINARY;
      case "o", "oct", "octal" -> Radix.OCTAL;
      case "d", "dec", "decimal" -> Radix.DECIMAL;
      case "u", "uns", "unsigned" -> Radix.UNSIGNED;
      default ->
          throw new InputException(
              "%s declares the radix '%s'; save it in hex, binary, octal, decimal or unsigned"
                  .formatted(file, TextFile.excerpt(name)));
    };
  }

  @Override
  boolean next() {
    do {
      while (inLine && fields.next()) {
        if (!takesAddress()) {
          words++;
          return true;
        }
      }
      inLine = filter.nextLine(fields);
    } while (inLine);
    return false;
  }

  private boolean takesAddress() {
    if (fields.chars()[fields.end() - 1] != ':') {
      return addresses.takes(fields, words);
    }
    String address = fields.text().substring(0, fields.text().length() - 1);
    addresses.check(fields, addresses.parse(fields, address, addressRadix), words);
    return true;
  }

  @Override
  List<String> notes() {
    return addresses.notes();
  }
}
