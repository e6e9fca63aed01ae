package turbofix.internal.files.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;

/** An array in a C header: the only one, or the one that the user names as a column. */
final class ArrayLayout extends Layout {
  static final Pattern SIGN = Pattern.compile("\\][ \\t]*+=\\s*+\\{");

  private final NumberOptions options;
  private int depth;

  ArrayLayout(TextLines lines, NumberOptions options) {
    super(new Fields(lines, ",", "=;{}[]", Fields.NO_DELIMITER));
    this.options = options;
    declared = options.radix() == null ? Radix.DECIMAL : options.radix();
    List<String> wanted = options.chosen();
    String name;
    do {
      name = nextArray();
      if (name.isEmpty()) {
        throw fields.fault("found no array " + TextFile.excerpt(String.join(" and ", wanted)));
      }
    } while (!wanted.isEmpty() && !wanted.equals(List.of(name)));
    depth = 1;
  }

  /** Moves past the brace that opens an array, and returns its name; or nothing, at the end. */
  private String nextArray() {
    String name = "";
    String previous = "";
    while (fields.nextInFile()) {
      if (fields.is("{") && previous.equals("=") && !name.isEmpty()) {
        return name;
      }
      if (fields.is("[") && !previous.equals("]")) {
        name = previous;
      } else if (fields.is(";")) {
        name = "";
      }
      previous = fields.text();
    }
    return "";
  }

  @Override
  boolean next() {
    while (depth > 0) {
      if (!fields.nextInFile()) {
        throw fields.fault("the file ends within its array; is it cut short?");
      }
      if (fields.is("{")) {
        depth++;
      } else if (!fields.is("}")) {
        trimLiteral();
        return true;
      } else if (--depth == 0 && options.chosen().isEmpty() && !nextArray().isEmpty()) {
        throw fields.fault("this is a second array; name one with " + options.flag("column"));
      }
    }
    return false;
  }

  private void trimLiteral() {
    char[] text = fields.chars();
    int first = text[fields.start()] == '-' ? fields.start() + 1 : fields.start();
    int end = fields.end();
    while (end > first + 1 && "uUlL".indexOf(text[end - 1]) >= 0) {
      end--;
    }
    if (end - first > 1 && text[first] == '0' && Numeral.isDigit(text[first + 1])) {
      throw fields.fault("C reads " + fields.excerpt() + " as octal; drop the zero, or write 0x");
    }
    // The next field starts where this one ends, so the suffix must go.
    Arrays.fill(text, end, fields.end(), ' ');
    fields.select(fields.start(), end);
  }
}
