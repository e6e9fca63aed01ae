package turbofix.internal.files.numbers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.numbers.Numeral.Kind;

/** Judges from a file's first values how it spells those that have no prefix. */
final class RadixSurvey {
  private static final int MOST_SPELLINGS = 200;
  private static final int SHORTEST_BINARY = 4;
  private static final Pattern BITS = Pattern.compile("[01xXzZuU]+");
  private static final Pattern WORD = Pattern.compile("[a-fA-F]{3,}");
  private static final Pattern PREFIXED_BITS = Pattern.compile("0[bB][01_]+");

  private final Numeral numeral = new Numeral();
  private final Set<String> seen = new HashSet<>();
  private final List<String> bare = new ArrayList<>();

  /** The values of the first line, if it has no digit and so may be a title. */
  private final List<String> letters = new ArrayList<>();

  private long firstLine;

  RadixSurvey(Supplier<Layout> head) {
    try {
      Layout layout = head.get();
      while (seen.size() < MOST_SPELLINGS && layout.next()) {
        String field = layout.fields.text();
        firstLine = firstLine == 0 ? layout.fields.line() : firstLine;
        if (layout.fields.line() > firstLine && !seen.add(field)) {
          continue;
        }
        Kind kind = numeral.parse(field, Radix.HEX);
        if (layout.fields.line() == firstLine && bare.isEmpty() && !Numeral.hasDigit(field)) {
          letters.add(field);
        } else if (!numeral.prefixed() && (kind != Kind.TEXT || isDecimal(field))) {
          bare.add(field.replace("_", ""));
        }
      }
    } catch (InputException e) {
      // The head may end in mid-row. A real fault comes again when the file is read.
      return;
    }
  }

  private boolean isDecimal(String field) {
    Kind kind = numeral.parse(field, Radix.DECIMAL);
    return kind == Kind.WHOLE || kind == Kind.FRACTION || kind == Kind.TOO_LARGE;
  }

  private boolean isHex(String field) {
    Kind kind = numeral.parse(field, Radix.HEX);
    return kind == Kind.BITS || kind == Kind.TOO_LARGE;
  }

  /** Returns null if the values leave it open. The width is 0 if it is not known. */
  @Nullable Radix radix(String name, int width, @Nullable Radix likely) {
    if (!bare.isEmpty() && bare.stream().allMatch(it -> PREFIXED_BITS.matcher(it).matches())) {
      return Radix.BINARY;
    }
    long hex = bare.stream().filter(it -> isHex(it) && !isDecimal(it)).count();
    long decimal = bare.stream().filter(it -> isDecimal(it) && !isHex(it)).count();
    if (hex + decimal > 0) {
      return hex > decimal ? Radix.HEX : Radix.DECIMAL;
    }
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    boolean longEnough = length() >= (width > 0 ? Math.max(width, 2) : SHORTEST_BINARY);
    if (longEnough
        && (length() == width || !extension.equals("hex"))
        && bare.stream().allMatch(it -> BITS.matcher(it).matches())) {
      return Radix.BINARY;
    }
    return switch (extension) {
      case "hex" -> Radix.HEX;
      case "bin" -> Radix.BINARY;
      case "csv", "tsv", "dec" -> Radix.DECIMAL;
      default -> {
        if (letters.stream().anyMatch(this::isHex)) {
          yield Radix.HEX;
        }
        // Simulators pad hex with zeros, and decimal with blanks or not at all.
        yield length() > 0 ? likely : null;
      }
    };
  }

  /** The digits of every value without a prefix, or 0 if they differ. */
  int length() {
    boolean alike = bare.stream().mapToInt(String::length).distinct().count() == 1;
    return alike ? bare.get(0).length() : 0;
  }

  /** Refuses a first line such as "face", which is a number in hex but unlike those below it. */
  void checkFirstLine(String name, int width, NumberOptions options) {
    for (String field : letters) {
      boolean fits = field.length() == (width + 3) / 4 || field.chars().allMatch(it -> it == 'f');
      if (WORD.matcher(field).matches()
          && !fits
          && !bare.isEmpty()
          && bare.stream().noneMatch(it -> it.length() == field.length())) {
        String flag = options.flag("skip-lines");
        throw new InputException(
            "%s:%s: '%s' may be a title or a value in hex; give %s %s for a title, or %s %s"
                .formatted(
                    name,
                    firstLine,
                    TextFile.excerpt(field),
                    flag,
                    firstLine,
                    flag,
                    firstLine - 1));
      }
    }
  }
}
