package turbofix.internal.files.numbers;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.TextLines;
import turbofix.internal.files.numbers.NumberOptions.DecimalMark;

/**
 * What stands between a file's values, judged from its first lines.
 *
 * @param delimiter what ends a table's cell
 * @param complex whether a value may have blanks within it, as {@code 1 + 2i} has
 */
record Separators(Comma comma, char delimiter, boolean complex) {
  /** What a comma between two digits means. */
  enum Comma {
    SEPARATOR,
    DECIMAL,
    UNSURE
  }

  private static final int ROWS_OF_SAMPLE = 20;
  private static final String ALWAYS = ";|[]{}";
  private static final Pattern WITH_DECIMAL_COMMA =
      Pattern.compile("[+-]?(?:\\d+|\\d{1,3}(?:\\.\\d{3})+),\\d+(?:[eE][+-]?\\d+)?");
  private static final Pattern NUMERIC = Pattern.compile("[-+.,'@(]*\\d.*|[\\p{XDigit}xXzZ,]+");

  Fields split(TextLines lines) {
    Fields fields =
        new Fields(lines, comma == Comma.SEPARATOR ? ALWAYS + "," : ALWAYS, "", delimiter);
    if (complex) {
      fields.keepWhole(
          comma == Comma.DECIMAL ? ComplexLayout.WITH_COMMA : ComplexLayout.WITH_POINT);
    }
    return fields;
  }

  static Separators of(String name, String head, NumberOptions options) {
    Survey survey = new Survey(name, head, options);
    Comma comma = survey.comma(options.radix());
    boolean complex = ComplexLayout.isIn(head);
    if (complex) {
      comma =
          survey.delimiter == ';' && !head.contains(".") && !head.contains("[")
              ? Comma.DECIMAL
              : Comma.SEPARATOR;
    }
    if (options.decimalMark() != null) {
      comma = options.decimalMark() == DecimalMark.COMMA ? Comma.DECIMAL : Comma.SEPARATOR;
    }
    char delimiter = survey.delimiter;
    boolean commas = comma == Comma.SEPARATOR && survey.commas > 0;
    return new Separators(comma, commas && delimiter != ';' ? ',' : delimiter, complex);
  }

  /** A permutation has no fractions, and cannot repeat the 0 of "2,0" and "3,0". */
  static Separators ofIndices(String name, String head) {
    Survey survey = new Survey(name, head, NumberOptions.AUTO);
    boolean decimal = !survey.separates && survey.allWhole && survey.commas > 1;
    return new Separators(decimal ? Comma.DECIMAL : Comma.SEPARATOR, Fields.NO_DELIMITER, false);
  }

  private static final class Survey {
    private final Numeral numeral = new Numeral();
    private char delimiter = Fields.NO_DELIMITER;
    private int rows;
    private int commas;
    private boolean separates;
    private boolean allWhole = true;
    private boolean headerHasComma;
    private boolean pastTitles;

    Survey(String name, String head, NumberOptions options) {
      // The added line ends a comment that the head cuts short.
      Fields fields = new Fields(TextLines.of(name, head + "\n#*/", 1), ALWAYS, "", ';');
      LineFilter filter = new LineFilter(options, 0);
      while (filter.nextLine(fields)) {
        // Once the values have begun, a line can only add to what is known about commas.
        if (rows >= ROWS_OF_SAMPLE && (separates || !fields.lineText().contains(","))) {
          continue;
        }
        rows += pastTitles ? 1 : 0;
        List<String> row = fields.rest();
        if (row.isEmpty()) {
          continue;
        }
        boolean numeric = row.stream().anyMatch(it -> NUMERIC.matcher(it).matches());
        boolean words = !NUMERIC.matcher(row.get(0)).matches() || !Numeral.hasDigit(row.toString());
        if (!pastTitles) {
          // Until the values start, each line may be their header.
          char own = delimiterOf(fields.lineText(), row);
          // Quartus has bars within its names.
          delimiter = own == Fields.NO_DELIMITER && !words && delimiter != '|' ? delimiter : own;
          headerHasComma = words ? fields.lineText().contains(",") : headerHasComma;
        }
        if (!words || (numeric && pastTitles)) {
          pastTitles = true;
          row.stream().filter(it -> NUMERIC.matcher(it).matches()).forEach(this::note);
        }
        if (pastTitles && !words && row.size() > 1 && delimiter == Fields.NO_DELIMITER) {
          delimiter = delimiterOf(fields.lineText(), row);
        }
      }
      if (!pastTitles && headerHasComma) {
        commas++;
        separates = delimiter != ';';
      }
    }

    private static char delimiterOf(String line, List<String> row) {
      int first = line.indexOf(row.get(0));
      String between =
          line.substring(0, Math.max(first, line.lastIndexOf(row.get(row.size() - 1))));
      for (char candidate : new char[] {';', '|', '\t'}) {
        if (between.indexOf(candidate, candidate == '\t' ? first : 0) >= 0) {
          return candidate;
        }
      }
      return Fields.NO_DELIMITER;
    }

    private void note(String field) {
      if (field.indexOf(',') >= 0) {
        commas++;
        separates |= !WITH_DECIMAL_COMMA.matcher(field).matches();
        allWhole &= numeral.parse(field, Radix.DECIMAL) == Numeral.Kind.WHOLE;
      }
    }

    Comma comma(@Nullable Radix radix) {
      if (separates || (radix != null && radix.digitBits() > 0)) {
        return Comma.SEPARATOR;
      }
      if (delimiter != Fields.NO_DELIMITER) {
        return Comma.DECIMAL;
      }
      boolean noStoredInteger = radix != Radix.REAL && !allWhole;
      return noStoredInteger || (headerHasComma && commas > 0) ? Comma.SEPARATOR : Comma.UNSURE;
    }
  }
}
