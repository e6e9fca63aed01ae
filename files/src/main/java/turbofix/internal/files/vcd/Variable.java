package turbofix.internal.files.vcd;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One {@code $var}: a vector, or a part of one that the simulator has split up.
 *
 * @param path its scopes and name, with no range
 * @param code what stands for it among the value changes; aliases share it
 * @param left the index of its top bit
 * @param right the index of its lowest bit
 */
record Variable(String path, String code, int left, int right, Kind kind) {
  static final Pattern RANGE = Pattern.compile("\\[(-?\\d{1,7})(?:(?::|\\.\\.)(-?\\d{1,7}))?\\]$");

  /** What a variable's type says of its bits. */
  enum Kind {
    BITS,
    /** One number, however many bits it has. */
    INTEGER,
    REAL;

    static Kind of(String type) {
      return switch (type.toLowerCase(Locale.ROOT)) {
        case "integer", "int", "shortint", "longint", "byte" -> INTEGER;
        case "real", "realtime", "real_parameter", "shortreal", "string" -> REAL;
        default -> BITS;
      };
    }
  }

  /** Vivado parts a path with slashes and Quartus with bars, even within a name. */
  static String dotted(String path) {
    String dots = path.replace('/', '.').replace('|', '.');
    return dots.startsWith(".") ? dots.substring(1) : dots;
  }

  /** Takes the words of a declaration: type, width, code, name and any range. */
  static Variable of(String scope, List<String> words, int width) {
    String name = dotted(String.join("", words.subList(3, words.size())).replace("\\", ""));
    Kind kind = Kind.of(words.get(0));
    Matcher range = RANGE.matcher(name);
    if (range.find()) {
      int left = Integer.parseInt(range.group(1));
      int right = range.group(2) == null ? left : Integer.parseInt(range.group(2));
      // Otherwise the brackets pick a word of an array, and belong to the name.
      if (Math.abs(left - right) + 1 == width) {
        String path = scope + name.substring(0, range.start());
        return new Variable(path, words.get(2), left, right, kind);
      }
    }
    return new Variable(scope + name, words.get(2), width - 1, 0, kind);
  }

  int width() {
    return Math.abs(left - right) + 1;
  }

  /** The index of the bit that lies this far above the lowest. */
  int index(int offset) {
    return left >= right ? right + offset : right - offset;
  }
}
