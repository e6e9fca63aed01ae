package turbofix.internal.files.numbers;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.numbers.Numeral.Kind;

/** Tells a title above the values from a value. In doubt it is a value: a lost one could pass. */
final class Titles {
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+.,'@]*\\d.*|@.*");
  private static final Pattern WORD = Pattern.compile("(?=.*[^\\p{XDigit}xXzZ])\\p{L}{3,}\\W*");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(?:-|[munp\u00B5]?[sV]|[kMG]?Hz|dBm?|LSBs?|bits?|units?|%)?[)\\]]?");

  private Titles() {}

  /** Whether a row gives the units of the header above it. */
  static boolean areUnits(List<String> cells) {
    return cells.stream().allMatch(UNIT.asMatchPredicate())
        && cells.stream().anyMatch(it -> it.chars().anyMatch(Character::isLetter));
  }

  static boolean isTitle(List<String> line, @Nullable Radix radix) {
    if (line.stream().allMatch(it -> isValue(it, radix))) {
      return false;
    }
    String first = line.get(0);
    if (isValue(first, radix)) {
      // As in "a,b,llr", or in "A title".
      return !Numeral.hasDigit(first)
          && (line.stream().noneMatch(Numeral::hasDigit) || hasWord(line, radix));
    }
    return !STARTS_AS_NUMBER.matcher(first).matches() || hasWord(line, radix);
  }

  private static boolean hasWord(List<String> line, @Nullable Radix radix) {
    return line.stream().anyMatch(it -> WORD.matcher(it).matches() && !isValue(it, radix));
  }

  static boolean isValue(String field, @Nullable Radix radix) {
    if (ComplexLayout.WITH_COMMA.matcher(field).matches()) {
      return true;
    }
    Numeral numeral = new Numeral();
    Kind kind = numeral.parse(field, radix == null ? Radix.HEX : radix);
    if (kind == Kind.UNKNOWN && radix == Radix.REAL) {
      // Samples are often called x, z or u.
      return field.length() > 1 && !Numeral.hasDigit(field);
    }
    return kind != Kind.TEXT || numeral.parse(field, Radix.DECIMAL) != Kind.TEXT;
  }
}
