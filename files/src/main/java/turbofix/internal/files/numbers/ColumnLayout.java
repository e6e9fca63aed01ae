package turbofix.internal.files.numbers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.TextFile;

/** The chosen columns of a table, row by row. */
final class ColumnLayout extends Layout {
  private final SharedRows rows;
  private final Table table;
  private final boolean shared;
  private final @Nullable Radix assumed;
  private final Heading.Column[] columns;
  private final @Nullable Radix[] radixes;
  private long row;
  private int taken;
  private int current;
  private boolean hasValue;
  private long blankLine;
  private int blankCell;

  /** If the rows are {@code shared}, the values end with each row, and the caller moves on. */
  ColumnLayout(SharedRows rows, NumberOptions options, @Nullable Radix assumed, boolean shared) {
    super(rows.table.fields);
    this.rows = rows;
    this.shared = shared;
    this.assumed = assumed;
    table = rows.table;
    header = table.heading().names();
    String flag = options.flag("column");
    columns =
        options.chosen().stream().map(it -> rows.column(it, flag)).toArray(Heading.Column[]::new);
    radixes = new Radix[columns.length];
    taken = columns.length;
    for (int i = 0; i < columns.length; i++) {
      int cell = columns[i].cells()[0];
      radixes[i] = table.heading().radix(cell);
      String name = table.heading().radixName(cell);
      if (radixes[i] == null && !name.isEmpty() && options.radix() == null) {
        throw table.fault(
            "column %s has the radix %s; export it as HEX or SIGNED, or give %s"
                .formatted(cell + 1, TextFile.excerpt(name), options.flag("radix")));
      }
    }
  }

  @Override
  boolean next() {
    do {
      if (row != rows.number()) {
        row = rows.number();
        taken = 0;
      }
      while (taken < columns.length) {
        current = taken++;
        if (take(columns[current])) {
          hasValue = true;
          return true;
        }
      }
    } while (!shared && rows.next());
    if (!shared && blankLine > 0 && !hasValue) {
      throw fields.fault(blankLine, "column %s is blank in every row".formatted(blankCell + 1));
    }
    return false;
  }

  /** Columns that are shorter than the others end in blank cells, and those shift nothing. */
  private boolean take(Heading.Column column) {
    if (rows.isHandshakeUnknown()) {
      fields.standIn("'bx");
      return true;
    }
    if (rows.isBlank(column)) {
      if (blankLine == 0) {
        blankLine = fields.line();
        blankCell = column.cells()[0];
      }
      return false;
    }
    if (blankLine > 0) {
      throw table.blank(blankLine, blankCell, "drop such rows with --valid or --ignore");
    }
    rows.select(column, assumed);
    return true;
  }

  @Override
  @Nullable Radix radix() {
    return radixes[current];
  }

  @Override
  int width() {
    Heading.Column column = columns[current];
    return column.slice() > 0 ? column.slice() : column.width();
  }

  @Override
  List<String> notes() {
    return rows.notes();
  }
}
