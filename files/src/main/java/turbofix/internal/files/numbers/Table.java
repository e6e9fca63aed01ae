package turbofix.internal.files.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/** The lines of a list or a table: it passes the titles, finds the header, and then gives rows. */
final class Table {
  static final int MAX_TITLES = 1000;
  static final int MAX_COLUMNS = 4096;

  final Fields fields;
  final NumberOptions options;
  private final LineFilter filter;
  private Heading heading = Heading.NONE;

  /** The cells of the last title, though they may not fit the rows. */
  private List<String> lastTitle = List.of();

  /** The cells of the header, or else of the first row. */
  private List<String> model = List.of();

  private final int captureLine;
  private int titles;
  private String firstTitle = "";
  private boolean atFirstRow;

  Table(Fields fields, NumberOptions options, @Nullable Radix radix, @Nullable Capture capture) {
    this.fields = fields;
    this.options = options;
    captureLine = capture == null ? 0 : capture.lastLine();
    filter = new LineFilter(options, captureLine);
    List<String> wanted =
        Stream.concat(options.chosen().stream(), options.sampling().signals().stream()).toList();
    if (capture != null) {
      heading = capture.heading();
      model = heading.names();
    } else if (wanted.stream().allMatch(Heading::isNumber)) {
      passTitles(wanted.stream().mapToInt(it -> Integer.parseInt(it) - 1).toArray(), radix);
    } else {
      findHeader(wanted);
    }
  }

  private void passTitles(int[] chosen, @Nullable Radix radix) {
    while (filter.nextLine(fields)) {
      List<String> line = fields.rest();
      if (line.isEmpty()) {
        continue;
      }
      List<String> cells = fields.cells(MAX_COLUMNS);
      boolean hasValue =
          Arrays.stream(chosen)
              .anyMatch(it -> it < cells.size() && Titles.isValue(cells.get(it), radix));
      boolean likeTitle = Heading.filled(lastTitle) == Heading.filled(cells);
      if (options.skipLines() != null || hasValue || !Titles.isTitle(line, radix)) {
        boolean fits = likeTitle || lastTitle.size() == cells.size();
        model = fits ? lastTitle : cells;
        heading = fits ? headingOf(lastTitle) : Heading.NONE;
        atFirstRow = true;
        return;
      }
      // Rows that start with a label look like titles, but are no header.
      boolean isRow =
          likeTitle
              && cells.stream().anyMatch(it -> Numeral.hasDigit(it) && Titles.isValue(it, radix));
      lastTitle = isRow || (!lastTitle.isEmpty() && Titles.areUnits(cells)) ? lastTitle : cells;
      noteTitle();
    }
    heading = headingOf(lastTitle);
  }

  private static Heading headingOf(List<String> cells) {
    return new Heading(cells.subList(0, Heading.filled(cells)));
  }

  private void findHeader(List<String> wanted) {
    boolean empty = true;
    while (titles < MAX_TITLES && filter.nextLine(fields)) {
      List<String> line = fields.rest();
      if (line.isEmpty()) {
        continue;
      }
      empty = false;
      List<String> cells = fields.cells(MAX_COLUMNS);
      Heading names = headingOf(cells);
      if (wanted.stream().allMatch(names::has)) {
        heading = names;
        model = cells;
        passUnits();
        return;
      }
      if (!Titles.isTitle(line, Radix.REAL)) {
        break;
      }
      lastTitle = cells;
      noteTitle();
    }
    if (empty) {
      return;
    }
    throw fields.fault(
        "no header above this line has the column %s; %s"
            .formatted(
                TextFile.excerpt(String.join(" and ", wanted)),
                lastTitle.isEmpty()
                    ? "give " + options.flag("column") + " a number, from 1"
                    : "there are: " + TextFile.listed(lastTitle)));
  }

  private void passUnits() {
    fields.dropLine();
    atFirstRow = filter.nextLine(fields);
    if (atFirstRow && Titles.areUnits(fields.cells(MAX_COLUMNS))) {
      noteTitle();
      atFirstRow = false;
    }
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

  /** Moves to the start of the next line below the titles, if there is one. */
  boolean nextLine() {
    boolean first = atFirstRow;
    atFirstRow = false;
    return first || filter.nextLine(fields);
  }

  Heading heading() {
    return heading;
  }

  List<String> lastTitle() {
    return lastTitle;
  }

  List<String> model() {
    return model;
  }

  /** An error in the choice of columns, at the line that the reader has reached. */
  InputException fault(String message) {
    return fields.fault(Math.max(fields.line(), captureLine), message);
  }

  /** An error for a blank cell, counted from 0, that later values would move into. */
  InputException blank(long line, int cell, String cure) {
    List<String> names = heading.names();
    boolean named = cell < names.size() && !names.get(cell).isEmpty();
    return fields.fault(
        line,
        "the cell in column %s%s is blank, which would shift the values after it; fill it in, or %s"
            .formatted(
                cell + 1, named ? " (" + TextFile.excerpt(names.get(cell)) + ")" : "", cure));
  }

  List<String> notes() {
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
    return notes;
  }
}
