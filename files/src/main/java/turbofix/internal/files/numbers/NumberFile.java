package turbofix.internal.files.numbers;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextLines;
import turbofix.internal.fixedpoint.Format;

/** A file of numbers in any form. It is opened once, and its form is judged from its start. */
public final class NumberFile implements AutoCloseable {
  private final String name;
  private final TextLines lines;
  private final @Nullable NumberArray array;
  private final @Nullable MatVariables variables;
  private final String head;
  private final @Nullable Capture capture;
  private final Form form;

  private enum Form {
    TABLE,
    COE,
    MIF,
    MEM,
    C,
    MAT
  }

  private NumberFile(
      TextLines lines, @Nullable NumberArray array, @Nullable MatVariables variables) {
    this.lines = lines;
    this.array = array;
    this.variables = variables;
    name = lines.name();
    String start = lines.head();
    head = Capture.PREAMBLE.matcher(start).lookingAt() ? lines.longHead() : start;
    capture = array == null ? Capture.of(head) : null;
    form = variables != null ? Form.MAT : capture != null ? Form.TABLE : formOf(head);
  }

  public static NumberFile open(Path path, NumberOptions options) {
    return BinaryFiles.open(path, options);
  }

  /** Takes over lines of which none has been read. */
  static NumberFile of(TextLines lines) {
    return new NumberFile(lines, null, null);
  }

  /** Takes over an array, and the source to close with it. */
  public static NumberFile of(String name, NumberArray array, Closeable source) {
    return new NumberFile(TextLines.of(name, array.text(source)), array, null);
  }

  static NumberFile of(String name, MatVariables variables) {
    return new NumberFile(TextLines.of(name, "", 1), null, variables);
  }

  private static Form formOf(String head) {
    // Each of the formats that declare themselves has an = or a :, which spares most dumps the
    // search.
    String declarations = head.contains("=") || head.contains(":") ? head : "";
    if (CoeLayout.SIGN.matcher(declarations).find()) {
      return Form.COE;
    }
    if (MifLayout.SIGN.matcher(declarations).find()) {
      return Form.MIF;
    }
    if (MemLayout.SIGN.matcher(declarations).find()) {
      return Form.MEM;
    }
    boolean isC = ArrayLayout.SIGN.matcher(declarations.replaceAll("(?://|#|%).*", "")).find();
    return isC ? Form.C : Form.TABLE;
  }

  /** The text, for a reader of another kind, such as a waveform's. */
  public TextLines lines() {
    return lines;
  }

  /** Whether nothing but its numbers tells how to read it. */
  boolean isPlainText() {
    return form == Form.TABLE && array == null && capture == null;
  }

  /** Whether several readers can {@link #share} its rows. */
  public boolean isTable() {
    return form == Form.TABLE;
  }

  /** Whether one reader may follow another, since the file is held in memory. */
  public boolean isHeld() {
    return form == Form.MAT;
  }

  /** The names of a table's columns, or of a MATLAB file's variables. */
  public Heading heading(NumberOptions options) {
    if (variables != null) {
      return new Heading(variables.names());
    }
    return isTable() ? start(options).heading() : Heading.NONE;
  }

  private TableStart start(NumberOptions options) {
    return TableStart.of(name, head, array, capture, options);
  }

  /** Reads the values of one signal. Closing the reader closes the file. */
  public NumberReader reader(NumberOptions options, @Nullable Format format, Columns signal) {
    try {
      if (variables != null) {
        return variable(variables, options, format, signal);
      }
      if (form == Form.MEM && !options.chosen().isEmpty()) {
        return table(options.withRadix(MemLayout.dataRadix(name, head)), format, signal, null);
      }
      if (form == Form.TABLE) {
        return table(options, format, signal, null);
      }
      if (options.sampling().clock() == null && !options.sampling().conditions().isEmpty()) {
        throw new InputException(
            "--valid and --ready need a table or a VCD, and " + name + " is neither");
      }
      Layout layout =
          switch (form) {
            case COE -> new CoeLayout(lines);
            case MIF -> new MifLayout(lines);
            case C -> new ArrayLayout(lines, options);
            default -> new MemLayout(lines, head, options);
          };
      return new NumberReader(this, layout, options, format, Spelling.of(layout.radix()), signal);
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  private NumberReader variable(
      MatVariables all, NumberOptions options, @Nullable Format format, Columns signal) {
    Heading heading = heading(options);
    List<String> names = options.chosen().stream().filter(it -> !Heading.isNumber(it)).toList();
    List<String> wanted =
        (names.isEmpty() ? signal.own(heading) : names)
            .stream()
                .map(
                    it -> all.names().contains(it) || !heading.has(it) ? it : fullName(heading, it))
                .toList();
    List<String> columns = options.columns().stream().filter(it -> !names.contains(it)).toList();
    // Variables that were named one by one are all meant.
    NumberOptions rest =
        options.withColumns(wanted.size() > 1 && columns.isEmpty() ? NumberOptions.ALL : columns);
    return of(name, all.array(wanted, options.flag("column")), () -> {})
        .reader(rest, format, signal);
  }

  private String fullName(Heading heading, String variable) {
    Heading.Column column =
        heading.find(variable, it -> new InputException(name + ": " + it), "--column");
    return heading.names().get(column.cells()[0]);
  }

  /** Starts one pass over a table, for readers of all these columns. */
  public SharedRows share(NumberOptions options) {
    TableStart start = start(options);
    return new SharedRows(start.table(lines, start.spelling(null).radix()));
  }

  /** The columns that a signal takes from a table; none for all of its values. */
  public List<String> columns(NumberOptions options, Columns signal) {
    return start(options).choose(signal);
  }

  /** Reads a signal's columns from each of the shared rows, until that row has no more. */
  public NumberReader reader(
      SharedRows rows, NumberOptions options, @Nullable Format format, Columns signal) {
    return table(options, format, signal, rows);
  }

  private NumberReader table(
      NumberOptions given, @Nullable Format format, Columns signal, @Nullable SharedRows shared) {
    TableStart start = start(given);
    if (given.chosen().isEmpty()) {
      start = start.withColumns(start.choose(signal));
    }
    NumberOptions options = start.options();
    Spelling spelling = start.spelling(format);
    Radix radix = spelling.radix();
    Layout layout =
        shared == null
            ? TableStart.layout(start.table(lines, radix), radix)
            : new ColumnLayout(shared, options, radix, true);
    NumberReader reader = new NumberReader(this, layout, options, format, spelling, signal);
    start.doubt(signal, radix).ifPresent(reader::setDoubt);
    return reader;
  }

  /** Empty for text. */
  Optional<NumberArray> array() {
    return Optional.ofNullable(array);
  }

  @Override
  public void close() {
    lines.close();
  }
}
