package turbofix.internal.files.numbers;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.files.TextLines;

/** Reads a user's permutation, counted from 0 or from 1, and returns it counted from 0. */
public final class PermutationFile {
  public static final int MAX_INDICES = 1 << 21;
  public static final int MAX_MEBIBYTES = 32;

  private static final String NO_INDEX =
      "'%s' is not an index; write whole numbers from 0 or 1, in decimal or with 0x for hex";
  private static final Pattern POSITIONS_HEADING =
      Pattern.compile(
          "[^\\w,;\\t]*+\\w[^,;\\t]*+[,;\\t]\\W*+\\w.*|\\s*+[a-zA-Z]\\S*+\\s++[a-zA-Z]\\S*+\\s*+|(?i)\\W*+(?:pos|position|time|row)\\W*+");

  private final String name;
  private final char[] text;
  private final int firstLine;
  private final Separators separators;
  private final Numeral numeral = new Numeral();
  private final Indices entries;

  /** A damaged first row passes for a heading, so errors point to one that holds a digit. */
  private String headingNote = "";

  private boolean headsColumns;
  private boolean eachRowHasBlank = true;

  private PermutationFile(String name, char[] text, int firstLine) {
    this.name = name;
    this.text = text;
    this.firstLine = firstLine;
    for (int at = 0; at < text.length; at++) {
      char symbol = text[at] > '~' ? TextFile.plain(text[at]) : text[at];
      text[at] = symbol == '(' || symbol == ')' || symbol == '"' ? ' ' : symbol;
    }
    separators = Separators.ofIndices(name, TextLines.of(name, text, firstLine).head());
    entries = new Indices(name);
  }

  public static int[] read(Path path) {
    return read(path, NumberOptions.AUTO);
  }

  /** With no option given, a list of numbers is in decimal. */
  public static int[] read(Path path, NumberOptions options) {
    try (NumberFile numbers = NumberFile.open(path, options)) {
      String name = path.toString();
      if (!numbers.isPlainText() || !options.equals(NumberOptions.AUTO)) {
        PermutationFile file = new PermutationFile(name, new char[0], 1);
        file.take(numbers, options);
        return file.permutation();
      }
      char[] text = numbers.lines().whole(MAX_MEBIBYTES << 20);
      if (text == null) {
        throw new InputException(name + " is larger than the limit of " + MAX_MEBIBYTES + " MiB");
      }
      PermutationFile file = new PermutationFile(name, text, 1);
      file.takeText();
      file.dropCounts();
      return file.permutation();
    }
  }

  /** Reads text that starts on line {@code firstLine} of the file with this name. */
  public static int[] parse(String name, String text, int firstLine) {
    PermutationFile file = new PermutationFile(name, text.toCharArray(), firstLine);
    file.takeText();
    return file.permutation();
  }

  private int[] permutation() {
    dropPositions();
    int[] indices = checked();
    requireIndexColumn(indices);
    return indices;
  }

  private void take(NumberFile numbers, NumberOptions given) {
    boolean isList =
        numbers.isPlainText() && !name.matches("(?is).*\\.(hex|bin)") && given.pack() == null;
    NumberOptions options =
        isList && given.radix() == null ? given.withRadix(Radix.DECIMAL) : given;
    NumberReader reader = numbers.reader(options, null, new Columns("", 0, List.of(), false));
    eachRowHasBlank = false;
    while (reader.next()) {
      double value = reader.isBits() ? (double) reader.stored() : reader.real();
      if (!isIndex(value)) {
        throw reader.fault(NO_INDEX.formatted(reader.text()));
      }
      entries.add((int) value, reader.line(), 0);
    }
  }

  private static boolean isIndex(double value) {
    return value == (int) value && value >= 0;
  }

  private Fields fields() {
    return separators.split(TextLines.of(name, text, firstLine));
  }

  private void takeText() {
    Fields fields = fields();
    Addresses addresses = new Addresses();
    while (fields.nextLine()) {
      if (entries.size() == 0 && isHeading(fields)) {
        boolean hasDigit = fields.rest().stream().anyMatch(Numeral::hasDigit);
        headingNote =
            hasDigit ? "; line " + fields.line() + " has text, and was taken for a heading" : "";
        headsColumns = POSITIONS_HEADING.matcher(fields.lineText()).matches();
        continue;
      }
      int before = entries.size();
      while (fields.next()) {
        if (!addresses.takes(fields, entries.size())) {
          takeIndex(fields);
        }
      }
      eachRowHasBlank &=
          entries.size() == before || (eachRowHasBlank && hasBlank(fields.lineText()));
    }
  }

  /** Whether a line of one number has a second cell. */
  private static boolean hasBlank(String line) {
    return line.contains(";")
        || line.endsWith("\t")
        || line.strip().startsWith(",")
        || line.strip().endsWith(",");
  }

  private boolean isHeading(Fields fields) {
    boolean hasText = false;
    while (!hasText && fields.next()) {
      hasText = !Addresses.isAddress(fields) && isText(fields);
    }
    fields.rewind();
    return hasText;
  }

  private boolean isText(Fields fields) {
    Numeral.Kind kind = numeral.parse(fields, Radix.DECIMAL);
    return (kind == Numeral.Kind.TEXT && !isComplex(fields)) || kind == Numeral.Kind.UNKNOWN;
  }

  private static boolean isComplex(Fields fields) {
    return ComplexLayout.isIn(fields.text());
  }

  private void takeIndex(Fields fields) {
    double value = numeral.asDouble(numeral.parse(fields, Radix.DECIMAL), Double.NaN);
    entries.add((int) value, fields.line(), fields.column() + 1);
    if (!isIndex(value)) {
      String problem = isComplex(fields) ? "'%s' is complex, and no index" : NO_INDEX;
      throw fault(entries.size() - 1, problem.formatted(fields.excerpt()));
    }
  }

  /** AFF3CT writes the number of tables and their size above the indices, each on its own line. */
  private void dropCounts() {
    if (entries.size() < 4
        || entries.line(0) == entries.line(1)
        || entries.line(1) == entries.line(2)
        || (long) entries.index(0) * entries.index(1) != entries.size() - 2
        || !entries.repeats()) {
      return;
    }
    if (entries.index(0) > 1) {
      throw fault(
          0,
          "the numbers %s and %s head that many tables of that size, as in AFF3CT's files; keep one table"
              .formatted(entries.index(0), entries.index(1)));
    }
    entries.keep(2, 1);
  }

  /** Takes the indices from a table of two columns, one of which only numbers the rows. */
  private void dropPositions() {
    int[] starts = entries.rowStarts();
    int rows = starts.length - 1;
    // A plain list, two to a line, may count up in one column too, but it repeats nothing.
    if (rows < 2 || !entries.repeats()) {
      return;
    }
    for (int column = 0; column < 2; column++) {
      for (int first = 0; first < 2; first++) {
        IntPredicate numbered = numbered(starts, column, first);
        if (2 * IntStream.range(0, rows).filter(numbered).count() > rows) {
          int odd = IntStream.range(0, rows).filter(numbered.negate()).findFirst().orElse(-1);
          if (odd >= 0) {
            throw fault(
                starts[odd],
                "expected the next position and one index, as in the other rows, with no blank cell and no thousands separators");
          }
          entries.keep(1 - column, 2);
          eachRowHasBlank = false;
          headsColumns = false;
          return;
        }
      }
    }
  }

  private IntPredicate numbered(int[] starts, int column, int first) {
    return i -> starts[i + 1] - starts[i] == 2 && entries.index(starts[i] + column) == first + i;
  }

  private int[] checked() {
    int size = entries.size();
    if (size == 0) {
      throw new InputException(
          name
              + " holds no indices: no line has numbers alone; remove any column of text, or pick the indices with `interleaver --column`");
    }
    if (size > MAX_INDICES) {
      throw entries.tooLong();
    }
    int[] lineOf = new int[size + 1];
    for (int entry = 0; entry < size; entry++) {
      int index = entries.index(entry);
      if (index <= size) {
        if (lineOf[index] > 0) {
          throw fault(
              entry,
              "index %s is repeated (it is also on line %s), so this is no permutation"
                  .formatted(written(entry), lineOf[index]));
        }
        lineOf[index] = entries.line(entry);
      }
    }
    int base = lineOf[0] == 0 ? 1 : 0;
    for (int entry = 0; entry < size; entry++) {
      if (entries.index(entry) - base >= size) {
        int missing =
            IntStream.range(base, size + base).filter(i -> lineOf[i] == 0).min().orElse(0);
        throw fault(
            entry,
            "index %s is out of range: %s indices must run from %s to %s, and %s is missing"
                .formatted(written(entry), size, base, size - 1 + base, missing));
      }
    }
    return IntStream.range(0, size).map(entry -> entries.index(entry) - base).toArray();
  }

  /** A table's positions, with its indices left empty, would pass for the identity. */
  private void requireIndexColumn(int[] indices) {
    if ((headsColumns || eachRowHasBlank)
        && indices.length > 1
        && IntStream.range(0, indices.length).allMatch(i -> indices[i] == i)
        && entries.rowStarts().length > indices.length) {
      throw fault(
          0,
          headsColumns
              ? "the heading names several columns or a position, but the index column is empty, and only the positions are filled in; add the indices, or remove the heading if the identity is meant"
              : "the index column is empty: each row has its position and a blank cell; add the indices, or remove the separators if the identity is meant");
    }
  }

  private String written(int entry) {
    Fields fields = fields();
    while (fields.nextInFile()) {
      if (fields.line() == entries.line(entry) && fields.column() + 1 == entries.column(entry)) {
        return fields.excerpt();
      }
    }
    return String.valueOf(entries.index(entry));
  }

  private InputException fault(int entry, String message) {
    String column = entries.column(entry) == 0 ? "" : ":" + entries.column(entry);
    return new InputException(
        "%s:%s%s: %s".formatted(name, entries.line(entry), column, message + headingNote));
  }
}
