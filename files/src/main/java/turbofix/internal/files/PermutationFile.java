package turbofix.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a user's permutation, counted from 0 or from 1, and returns it counted from 0. */
public final class PermutationFile {
  public static final int MAX_INDICES = 1 << 21;
  public static final int MAX_MEBIBYTES = 32;

  private final String name;
  private final String text;
  private final int firstLine;
  private final Separators separators;
  private final Numeral numeral = new Numeral();

  /** A damaged first row passes for a heading, so errors point to one that holds a digit. */
  private String headingNote = "";

  private boolean headsColumns;

  private PermutationFile(String name, String text, int firstLine) {
    this.name = name;
    this.text = TextFile.withPlainSymbols(text).replaceAll("[()\"]", " ");
    this.firstLine = firstLine;
    separators = Separators.ofIndices(name, TextLines.of(name, this.text, firstLine).head());
  }

  public static int[] read(Path path) {
    return parse(path.toString(), TextFile.read(path, MAX_MEBIBYTES), 1);
  }

  /** Reads text that starts on line {@code firstLine} of the file with this name. */
  public static int[] parse(String name, String text, int firstLine) {
    PermutationFile file = new PermutationFile(name, text, firstLine);
    List<Entry> entries = file.entries();
    int[] indices = file.checked(file.withoutPositions(entries));
    file.requireIndexColumn(entries, indices);
    return indices;
  }

  /** An index, and where it stands, counted from 0. */
  private record Entry(int index, int row, int column) {}

  private Fields fields() {
    return separators.split(TextLines.of(name, text, firstLine));
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Fields fields = fields();
    Addresses addresses = new Addresses();
    while (fields.nextLine()) {
      if (entries.isEmpty() && isHeading(fields)) {
        boolean hasDigit = fields.rest().stream().anyMatch(Numeral::hasDigit);
        headingNote =
            hasDigit ? "; line " + fields.line() + " has text, and was taken for a heading" : "";
        headsColumns = fields.lineText().matches(".*\\w.*[,;\\t].*\\w.*");
        continue;
      }
      while (fields.next()) {
        if (entries.size() == 2 * MAX_INDICES) {
          throw tooLong();
        }
        if (!addresses.takes(fields, entries.size())) {
          entries.add(entry(fields));
        }
      }
    }
    return entries;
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
    return kind == Numeral.Kind.TEXT || kind == Numeral.Kind.UNKNOWN;
  }

  private Entry entry(Fields fields) {
    double value = number(fields);
    Entry entry = new Entry((int) value, (int) fields.line() - firstLine, fields.column());
    if (value != entry.index() || value < 0) {
      throw fault(
          entry,
          "'%s' is not an index; write whole numbers from 0 or 1, in decimal or with 0x for hex"
              .formatted(written(entry)));
    }
    return entry;
  }

  /** Returns NaN for anything but a number. */
  private double number(Fields fields) {
    return switch (numeral.parse(fields, Radix.DECIMAL)) {
      case WHOLE, BITS -> (double) numeral.value();
      case FRACTION -> numeral.real();
      case TOO_LARGE -> Double.POSITIVE_INFINITY;
      case UNKNOWN, NOT_FINITE, TEXT -> Double.NaN;
    };
  }

  /** Takes the indices from a table of two columns, one of which only numbers the rows. */
  private List<Entry> withoutPositions(List<Entry> entries) {
    // A plain list, two to a line, may count up in one column too, but it repeats nothing.
    if (entries.stream().mapToInt(Entry::index).distinct().count() == entries.size()) {
      return entries;
    }
    List<List<Entry>> rows =
        List.copyOf(
            entries.stream()
                .collect(Collectors.groupingBy(Entry::row, TreeMap::new, Collectors.toList()))
                .values());
    for (int column = 0; column < 2; column++) {
      for (int first = 0; first < 2; first++) {
        IntPredicate numbered = numbered(rows, column, first);
        if (rows.size() > 1
            && 2 * IntStream.range(0, rows.size()).filter(numbered).count() > rows.size()) {
          return otherColumn(rows, column, numbered);
        }
      }
    }
    return entries;
  }

  private static IntPredicate numbered(List<List<Entry>> rows, int column, int first) {
    return i -> rows.get(i).size() == 2 && rows.get(i).get(column).index() == first + i;
  }

  private List<Entry> otherColumn(List<List<Entry>> rows, int column, IntPredicate numbered) {
    List<Entry> indices = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (!numbered.test(i)) {
        throw fault(
            rows.get(i).get(0),
            "expected the next position and one index, as in the other rows, with no thousands separators");
      }
      indices.add(rows.get(i).get(1 - column));
    }
    return indices;
  }

  private int[] checked(List<Entry> entries) {
    int size = entries.size();
    if (size == 0) {
      throw new InputException(
          name + " holds no indices: no line has numbers alone; remove any column of text");
    }
    if (size > MAX_INDICES) {
      throw tooLong();
    }
    Entry[] seen = new Entry[size + 1];
    for (Entry entry : entries) {
      if (entry.index() <= size) {
        Entry earlier = seen[entry.index()];
        if (earlier != null) {
          throw fault(
              entry,
              "index %s is repeated (it is also on line %s), so this is no permutation"
                  .formatted(written(entry), firstLine + earlier.row()));
        }
        seen[entry.index()] = entry;
      }
    }
    int base = seen[0] == null ? 1 : 0;
    for (Entry entry : entries) {
      if (entry.index() - base >= size) {
        int missing =
            IntStream.range(base, size + base).filter(i -> seen[i] == null).min().orElse(0);
        throw fault(
            entry,
            "index %s is out of range: %s indices must run from %s to %s, and %s is missing"
                .formatted(written(entry), size, base, size - 1 + base, missing));
      }
    }
    return entries.stream().mapToInt(entry -> entry.index() - base).toArray();
  }

  /** A table's positions, with its indices left empty, would pass for the identity. */
  private void requireIndexColumn(List<Entry> entries, int[] indices) {
    if (headsColumns
        && indices.length > 1
        && entries.stream().mapToInt(Entry::row).distinct().count() == entries.size()
        && IntStream.range(0, indices.length).allMatch(i -> indices[i] == i)) {
      throw fault(
          entries.get(0),
          "the heading names several columns, but only the positions are filled in; add the indices, or remove the heading if the identity is meant");
    }
  }

  private String written(Entry entry) {
    Fields fields = fields();
    while (fields.nextInFile()) {
      if (fields.line() == firstLine + entry.row() && fields.column() == entry.column()) {
        break;
      }
    }
    return fields.excerpt();
  }

  private InputException tooLong() {
    return new InputException(name + " holds more than the limit of " + MAX_INDICES + " indices");
  }

  private InputException fault(Entry entry, String message) {
    return new InputException(
        "%s:%s:%s: %s"
            .formatted(name, firstLine + entry.row(), entry.column() + 1, message + headingNote));
  }
}
