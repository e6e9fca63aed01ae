package turbofix.internal.files.numbers;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;

/**
 * Every value of a list or a table: $readmemh files, CSV, and plain dumps. The header, or else the
 * first row, says which cells a row must fill.
 */
final class ListLayout extends Layout {
  private final Table table;
  private final Addresses addresses = new Addresses();
  private final boolean named;
  private final boolean checked;
  private final BitSet wanted = new BitSet();
  private final BitSet filled = new BitSet();
  private int cellsInRow;
  private long firstLine;
  private long blankLine;
  private int blankCell;
  private boolean inLine;
  private long words;

  ListLayout(Table table) {
    super(table.fields);
    this.table = table;
    header = table.heading().names();
    named = header.size() > 1;
    checked = !table.options.readsAll() && (named || fields.isDelimited());
    IntStream.range(0, named ? header.size() : 0)
        .filter(it -> !header.get(it).isEmpty())
        .forEach(wanted::set);
  }

  @Override
  boolean next() {
    do {
      while (inLine && fields.next()) {
        if (!addresses.takes(fields, words)) {
          if (blankLine > 0) {
            throw blank(blankLine, blankCell);
          }
          if (checked) {
            filled.set(fields.cell());
          }
          words++;
          return true;
        }
      }
      if (inLine) {
        endRow();
      }
      inLine = table.nextLine();
    } while (inLine);
    return false;
  }

  private void endRow() {
    if (filled.isEmpty()) {
      // This is how a table of one column spells an empty cell.
      if (fields.isEmptyQuote() && !table.options.readsAll() && blankLine == 0) {
        blankLine = fields.line();
        blankCell = 0;
      }
      return;
    }
    if (firstLine == 0) {
      firstLine = fields.line();
      cellsInRow = fields.cell() + 1;
    }
    if (named) {
      requireNamedCells();
    } else {
      requireNoGap();
    }
    filled.clear();
  }

  private void requireNamedCells() {
    filled.xor(wanted);
    int odd = filled.nextSetBit(0);
    if (odd >= 0 && wanted.get(odd)) {
      throw blank(fields.line(), odd);
    }
    if (odd >= 0) {
      String flag = table.options.flag("column");
      throw fields.fault(
          "column %s has a value but no name, as an index has; choose the columns with %s, or give %s all"
              .formatted(odd + 1, flag, flag));
    }
  }

  /** Lines of a list may differ in length, and may all end in a comma. Rows of a table may not. */
  private void requireNoGap() {
    int first = filled.nextSetBit(0);
    int gap = filled.nextClearBit(first);
    if (fields.line() == firstLine) {
      wanted.or(filled);
    }
    // Several tabs, alike in every row, only align the columns.
    if (gap < filled.length() && !(fields.isTabbed() && filled.equals(wanted))) {
      throw blank(fields.line(), gap);
    }
    int cells = fields.cell() + 1;
    boolean sameCells = cells == cellsInRow;
    boolean isRow = sameCells || (first != wanted.nextSetBit(0) && !fields.isTabbed());
    filled.xor(wanted);
    int odd = filled.nextSetBit(0);
    if (odd < 0 || !isRow) {
      return;
    }
    if (!wanted.get(odd)) {
      throw blank(firstLine, odd);
    }
    if (odd < first) {
      throw blank(fields.line(), odd);
    }
    // A spreadsheet pads the last row, and that shifts nothing.
    blankLine = fields.line();
    blankCell = odd;
  }

  private InputException blank(long line, int cell) {
    String flag = table.options.flag("column");
    return table.blank(
        line, cell, "choose the columns with %s; %s all passes over blanks".formatted(flag, flag));
  }

  @Override
  List<String> notes() {
    return Stream.concat(table.notes().stream(), addresses.notes().stream()).toList();
  }
}
