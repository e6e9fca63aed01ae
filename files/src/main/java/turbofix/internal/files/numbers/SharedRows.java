package turbofix.internal.files.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.TextFile;

/**
 * The rows of a table in which the handshake holds. Several readers may take their columns from
 * each, so that the file is read once.
 */
public final class SharedRows {
  private static final Pattern HIGH =
      Pattern.compile("(?i)(?:\\d*'[bh]|0[xb])?0*1(?:[.,]0*)?|true");
  private static final Pattern LOW = Pattern.compile("(?i)(?:\\d*'[bh]|0[xb])?0+(?:[.,]0*)?|false");
  private static final Pattern UNKNOWN = Pattern.compile("(?i)(?:\\d*'[bh])?[xzu]+");
  private static final Pattern WITH_SUFFIX = Pattern.compile("[\\p{XDigit}xX]+h");

  final Table table;
  private final Fields fields;
  private final List<String> conditions;
  private final List<Heading.Column> handshake;
  private final int[] starts;
  private final int[] ends;
  private final int leastCells;
  private long number;
  private boolean started;
  private boolean handshakeUnknown;
  private long unknownRows;

  SharedRows(Table table) {
    this.table = table;
    fields = table.fields;
    starts = new int[table.model().size()];
    ends = new int[starts.length];
    leastCells = Heading.filled(table.model());
    conditions = table.options.sampling().conditions();
    handshake = conditions.stream().map(it -> column(Sampling.signal(it), "--valid")).toList();
  }

  Heading.Column column(String name, String flag) {
    if (starts.length == 0) {
      // The file has no rows.
      return new Heading.Column(new int[1], 0, 0, 0);
    }
    Heading.Column column = table.heading().find(name, table::fault, flag);
    if (column.cells()[0] >= starts.length) {
      throw table.fault(
          "this row has only %s columns; check %s, or give %s %s if it is a title"
              .formatted(starts.length, flag, table.options.flag("skip-lines"), fields.line()));
    }
    return column;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    if (number > 0) {
      fields.dropLine();
    }
    while (starts.length > 0 && table.nextLine()) {
      if (readRow() && !isGap() && holds()) {
        number++;
        return true;
      }
      fields.dropLine();
    }
    return false;
  }

  private boolean readRow() {
    Arrays.fill(ends, 0);
    int last = -1;
    while (fields.next()) {
      int cell = fields.cell();
      if (cell < ends.length) {
        starts[cell] = cell == last ? starts[cell] : fields.start();
        ends[cell] = fields.end();
      }
      last = cell;
    }
    if (last >= ends.length || (last >= 0 && fields.cell() + 1 < leastCells)) {
      throw fields.fault(
          ("this row has %s columns, and the first has %s (at most %s are read); fill in any blank"
                  + " cell, or if either row is no data, give --ignore TEXT or %s N")
              .formatted(
                  fields.cell() + 1,
                  ends.length,
                  Table.MAX_COLUMNS,
                  table.options.flag("skip-lines")));
    }
    return last >= 0 || fields.isEmptyQuote();
  }

  /** SignalTap writes X in every column where it stored no sample. */
  private boolean isGap() {
    boolean gap = table.heading().isCapture() && ends.length > 1;
    for (int cell = 1; gap && cell < ends.length; cell++) {
      gap = ends[cell] > 0 && text(cell).matches("X+h?");
    }
    unknownRows += gap ? 1 : 0;
    return gap;
  }

  private boolean holds() {
    boolean idle = false;
    handshakeUnknown = false;
    for (int i = 0; i < handshake.size(); i++) {
      Heading.Column column = handshake.get(i);
      if (isBlank(column)) {
        throw table.blank(fields.line(), column.cells()[0], "drop the row with --ignore TEXT");
      }
      select(column, table.options.radix());
      String level = fields.text();
      boolean high = HIGH.matcher(level).matches();
      if (high || LOW.matcher(level).matches()) {
        idle |= high == Sampling.isInverted(conditions.get(i));
      } else if (UNKNOWN.matcher(level).matches()) {
        handshakeUnknown = true;
      } else {
        throw fields.fault(
            "%s must be 0 or 1, not '%s'"
                .formatted(TextFile.excerpt(conditions.get(i)), fields.excerpt()));
      }
    }
    started |= !handshakeUnknown;
    unknownRows += started || idle ? 0 : 1;
    return started && !idle;
  }

  private String text(int cell) {
    fields.select(starts[cell], ends[cell]);
    return fields.text();
  }

  boolean isBlank(Heading.Column column) {
    for (int cell : column.cells()) {
      if (ends[cell] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Makes a column's value the present field. {@code radix} serves where none is declared. */
  void select(Heading.Column column, @Nullable Radix radix) {
    int cell = column.cells()[0];
    if (column.cells().length > 1) {
      String bits =
          Arrays.stream(column.cells()).mapToObj(this::text).collect(Collectors.joining());
      fields.standIn(column.width() + "'b" + bits);
      return;
    }
    fields.select(starts[cell], ends[cell]);
    if (table.heading().isCapture() && WITH_SUFFIX.matcher(fields.text()).matches()) {
      fields.standIn("'h" + fields.text().replace("h", ""));
    }
    if (column.slice() > 0) {
      Radix declared = table.heading().radix(cell);
      Bits bits = Bits.of(fields, declared == null ? radix : declared, table.options);
      fields.standIn(bits.within(column.width()).literal(column.low(), column.slice()));
    }
  }

  /** Counts the rows that were taken. */
  long number() {
    return number;
  }

  boolean isHandshakeUnknown() {
    return handshakeUnknown;
  }

  List<String> notes() {
    List<String> notes = table.notes();
    if (unknownRows > 0) {
      notes.add(
          "rows passed over, being all X or having an X handshake at the start: " + unknownRows);
    }
    return notes;
  }
}
