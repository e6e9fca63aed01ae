package turbofix.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list or a table of values, with any titles above it: $readmemh files, CSV, and plain dumps. */
final class TableLayout implements Layout {
  static final int MAX_TITLES = 1000;
  static final int MAX_COLUMNS = 4096;

  private final Fields fields;
  private final NumberOptions options;
  private final LineFilter filter;
  private final Addresses addresses = new Addresses();
  private final int[] chosen;
  private final int[] starts;
  private final int[] ends;
  private List<String> header = List.of();
  private List<String> model = List.of();
  private int titles;
  private String firstTitle = "";
  private boolean inLine;
  private int taken;
  private long words;

  TableLayout(Fields fields, NumberOptions options, @Nullable Radix radix) {
    this.fields = fields;
    this.options = options;
    filter = new LineFilter(options);
    chosen = new int[options.columns().size()];
    starts = new int[chosen.length];
    ends = new int[chosen.length];
    taken = chosen.length;
    if (options.columns().stream().allMatch(TableLayout::isNumber)) {
      Arrays.setAll(chosen, i -> Integer.parseInt(options.columns().get(i)) - 1);
      passTitles(radix);
    } else {
      findHeader();
    }
  }

  static boolean isNumber(String column) {
    return column.matches("[1-9]\\d{0,8}");
  }

  private void passTitles(@Nullable Radix radix) {
    while (filter.nextLine(fields)) {
      List<String> line = fields.rest();
      if (line.isEmpty()) {
        continue;
      }
      List<String> cells = cells();
      boolean hasValue =
          Arrays.stream(chosen)
              .anyMatch(it -> it < cells.size() && Titles.isValue(cells.get(it), radix));
      if (options.skipLines() != null || hasValue || !Titles.isTitle(line, radix)) {
        header =
            filled(header) == filled(cells) || header.size() == cells.size() ? header : List.of();
        model = header.isEmpty() ? cells : header;
        inLine = true;
        if (Arrays.stream(chosen).anyMatch(it -> it >= model.size())) {
          throw fields.fault(
              "this row has only %s columns; check %s, or give %s if it is a title"
                  .formatted(model.size(), options.flag("column"), skipFlag()));
        }
        return;
      }
      // Rows that start with a label look like titles, but are no header.
      boolean isRow =
          filled(cells) == filled(header)
              && cells.stream().anyMatch(it -> Numeral.hasDigit(it) && Titles.isValue(it, radix));
      header = isRow ? header : cells;
      noteTitle();
    }
  }

  private void findHeader() {
    List<String> lastTitle = List.of();
    boolean empty = true;
    while (titles < MAX_TITLES && filter.nextLine(fields)) {
      List<String> cells = cells();
      Arrays.setAll(chosen, i -> indexOf(options.columns().get(i), cells));
      if (Arrays.stream(chosen).allMatch(it -> it >= 0 && it < cells.size())) {
        header = cells;
        model = cells;
        return;
      }
      List<String> line = fields.rest();
      if (!line.isEmpty()) {
        empty = false;
        if (!Titles.isTitle(line, Radix.REAL)) {
          break;
        }
        lastTitle = cells;
        noteTitle();
      }
    }
    if (empty) {
      return;
    }
    throw fields.fault(
        "no header above this line has the column %s; %s"
            .formatted(
                TextFile.excerpt(String.join(" and ", options.columns())),
                lastTitle.isEmpty()
                    ? "give " + options.flag("column") + " a number, from 1"
                    : "there are: " + TextFile.excerpt(String.join(", ", lastTitle))));
  }

  /** A column's name as its header cell is read, in which brackets are blanks. */
  static String asCell(String column) {
    return column.replaceAll("[\\[\\]\\s]+", " ").strip();
  }

  private int indexOf(String column, List<String> cells) {
    if (isNumber(column)) {
      return Integer.parseInt(column) - 1;
    }
    int[] found =
        IntStream.range(0, cells.size())
            .filter(i -> cells.get(i).equalsIgnoreCase(asCell(column)))
            .toArray();
    if (found.length > 1) {
      throw fields.fault(
          "%s columns are called %s; give %s a number, from 1"
              .formatted(found.length, TextFile.excerpt(column), options.flag("column")));
    }
    return found.length == 0 ? -1 : found[0];
  }

  private void noteTitle() {
    if (titles++ == 0) {
      firstTitle = "line %s ('%s')".formatted(fields.line(), TextFile.excerpt(fields.lineText()));
    }
    if (titles > MAX_TITLES) {
      throw fields.fault(
          "no value in %s lines of text; give %s to pick the values out of each line, or %s N"
              .formatted(MAX_TITLES, options.flag("column"), options.flag("skip-lines")));
    }
  }

  private List<String> cells() {
    List<String> cells = new ArrayList<>();
    boolean more = true;
    for (int count = 0; more && count < MAX_COLUMNS && fields.cell() < MAX_COLUMNS; count++) {
      more = fields.next();
      while (cells.size() <= Math.min(fields.cell(), MAX_COLUMNS)) {
        cells.add("");
      }
      if (more && fields.cell() < cells.size()) {
        cells.set(fields.cell(), (cells.get(fields.cell()) + " " + fields.text()).strip());
      }
    }
    fields.rewind();
    return cells;
  }

  /** The cells up to the last that is not empty. */
  private static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  @Override
  public boolean next() {
    return chosen.length == 0 ? nextField() : nextCell();
  }

  private boolean nextField() {
    do {
      while (inLine && fields.next()) {
        if (!addresses.takes(fields, words)) {
          words++;
          return true;
        }
      }
      inLine = filter.nextLine(fields);
    } while (inLine);
    return false;
  }

  private boolean nextCell() {
    while (true) {
      while (taken < chosen.length) {
        int column = taken++;
        // A column that is shorter than the others has empty cells.
        if (ends[column] > 0) {
          fields.select(starts[column], ends[column]);
          return true;
        }
      }
      if (!inLine) {
        fields.dropLine();
        if (!filter.nextLine(fields)) {
          return false;
        }
      }
      inLine = false;
      readRow();
    }
  }

  private void readRow() {
    Arrays.fill(ends, 0);
    taken = 0;
    int last = -1;
    while (fields.next()) {
      last = fields.cell();
      for (int i = 0; i < chosen.length; i++) {
        if (chosen[i] == last) {
          starts[i] = ends[i] > 0 ? starts[i] : fields.start();
          ends[i] = fields.end();
        }
      }
    }
    if (last >= model.size() || (last >= 0 && fields.cell() + 1 < filled(model))) {
      throw fields.fault(
          ("this row has %s columns, and the first has %s (at most %s are read); if either is no"
                  + " data, give --ignore TEXT or %s N")
              .formatted(fields.cell() + 1, model.size(), MAX_COLUMNS, options.flag("skip-lines")));
    }
  }

  private String skipFlag() {
    return options.flag("skip-lines") + " " + fields.line();
  }

  @Override
  public Fields fields() {
    return fields;
  }

  @Override
  public List<String> header() {
    return header.subList(0, filled(header));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (titles > 0) {
      notes.add(
          titles == 1
              ? firstTitle + " was taken for a title"
              : "%s and %s more were taken for titles".formatted(firstTitle, titles - 1));
    }
    if (filter.ignored() > 0) {
      notes.add("lines dropped by --ignore: " + filter.ignored());
    }
    if (addresses.origin() != 0) {
      notes.add("the first word is at address 0x%x".formatted(addresses.origin()));
    }
    return notes;
  }
}
