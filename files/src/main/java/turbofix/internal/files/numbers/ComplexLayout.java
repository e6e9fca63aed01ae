package turbofix.internal.files.numbers;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Complex numbers as MATLAB and NumPy write them, each as its real part and then its imaginary. */
final class ComplexLayout extends SplitLayout {
  /** What rounding leaves in the imaginary part of a real value, relative to that value. */
  private static final double RESIDUE = 1e-6;

  static final Pattern WITH_POINT = pattern(".");
  static final Pattern WITH_COMMA = pattern(".,");

  private static final Pattern COMMENT =
      Pattern.compile("(?s)/\\*.*?(?:\\*/|$)|(?://|#|%|-- )[^\\n]*+");

  private final Columns signal;
  private final boolean[] realPlaces;
  private final String[] parts = new String[2];
  private int place;

  ComplexLayout(Layout numbers, Columns signal) {
    super(numbers);
    this.signal = signal;
    // Labels that name no real part are only a header's.
    List<String> labels =
        signal.labels().stream().anyMatch(Columns::isRealPart) ? signal.labels() : List.of();
    realPlaces = new boolean[labels.size()];
    for (int i = 0; i < realPlaces.length; i++) {
      realPlaces[i] = !Columns.isRealPart(labels.get(i));
    }
  }

  private static Pattern pattern(String marks) {
    String size =
        "(?:(?:\\d++(?:[M]\\d*+)?+|\\.\\d++)(?:e[+-]?\\d++)?+|nan|inf(?:inity)?)"
            .replace("M", marks);
    return Pattern.compile(
        "(?i)(?<![\\w.])(\\( *+)?(?:(?<re>[+-]?N) *+(?<op>[+-]) *+)?(?<im>[+-]?N)\\*?[ij](?!\\w)(?: *+\\))?"
            .replace("N", size));
  }

  /** Whether the start of a file has a complex number outside its comments and titles. */
  static boolean isIn(String head) {
    if (head.indexOf('i') < 0 && head.indexOf('j') < 0) {
      return false;
    }
    Matcher number = WITH_POINT.matcher(COMMENT.matcher(head).replaceAll(""));
    while (number.find()) {
      if (number.group("re") != null) {
        return true;
      }
    }
    return false;
  }

  @Override
  int split() {
    Matcher number = WITH_COMMA.matcher(fields.text());
    boolean complex = number.matches();
    if (!signal.takesComplex()) {
      if (complex) {
        throw fields.fault(
            "'%s' is complex, and %s takes real values; give the real parts alone"
                .formatted(
                    fields.excerpt(), signal.name().isEmpty() ? "this input" : signal.name()));
      }
      parts[0] = fields.text();
      return 1;
    }
    parts[0] = complex ? Objects.requireNonNullElse(number.group("re"), "0") : fields.text();
    parts[1] = complex ? imaginary(number) : "0";
    int count = realPlaces.length > 0 && realPlaces[place] ? 1 : 2;
    if (count == 1 && size(parts[1]) > RESIDUE * size(parts[0])) {
      throw fields.fault(
          "'%s' is complex, and stands for the real value %s of %s; a matrix is its upper triangle by rows"
              .formatted(fields.excerpt(), signal.labels().get(place), signal.name()));
    }
    place = (place + count) % Math.max(1, realPlaces.length);
    return count;
  }

  /** NumPy has written {@code 1+-2j}. */
  private static String imaginary(Matcher number) {
    String part = number.group("im");
    boolean negative = part.startsWith("-") ^ "-".equals(number.group("op"));
    return (negative ? "-" : "") + part.replaceFirst("^[+-]", "");
  }

  /** Anything but a number is infinite. */
  private static double size(String part) {
    Numeral numeral = new Numeral();
    return Math.abs(numeral.asDouble(numeral.parse(part, Radix.DECIMAL), Double.POSITIVE_INFINITY));
  }

  @Override
  String part(int index, int count) {
    return parts[index];
  }
}
