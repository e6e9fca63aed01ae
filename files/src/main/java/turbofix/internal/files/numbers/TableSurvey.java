package turbofix.internal.files.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges from a table's first rows whether all of its numbers can be values. */
final class TableSurvey {
  /** So many random values rise throughout once in 3.6 million. */
  private static final int SURE_ROWS = 10;

  /** Among more columns, a few rows would show a pattern by chance. */
  private static final int NARROW = 8;

  /** How far a step may be from the mean step, for times that were printed with few digits. */
  private static final double UNEVENNESS = 0.02;

  private final String file;
  private final NumberOptions options;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();

  /** The cells of every row, blank ones included, or 0 if the rows differ. */
  private int cells = -1;

  private final List<Integer> firstCells = new ArrayList<>();

  TableSurvey(String file, Table start, @Nullable Radix radix) {
    this.file = file;
    options = start.options;
    Fields fields = start.fields;
    Numeral numeral = new Numeral();
    Radix spelled = radix == null ? Radix.HEX : radix;
    while (start.nextLine()) {
      DoubleStream.Builder row = DoubleStream.builder();
      int first = -1;
      while (fields.next()) {
        if (!Addresses.isAddress(fields)) {
          first = first < 0 ? fields.cell() : first;
          double value = numeral.asDouble(numeral.parse(fields, spelled), Double.NaN);
          row.add(
              Double.isNaN(value)
                  ? numeral.asDouble(numeral.parse(fields, Radix.DECIMAL), Double.NaN)
                  : value);
        }
      }
      if (first >= 0) {
        rows.add(row.build().toArray());
        lines.add(fields.line());
        cells =
            fields.isDelimited() && (cells < 0 || cells == fields.cell() + 1)
                ? fields.cell() + 1
                : 0;
        firstCells.add(first);
      }
    }
  }

  /** What speaks against reading every number, for a signal with this many values in a step. */
  Optional<String> doubt(int step) {
    if (rows.size() < 2) {
      return Optional.empty();
    }
    return missingCell(step).or(this::counter);
  }

  private Optional<String> missingCell(int step) {
    String cure =
        "fill it in, choose the columns with %1$s, or give %1$s all"
            .formatted(options.flag("column"));
    long full = rows.stream().filter(it -> it.length == step).count();
    for (int row = 0; row < rows.size() - 1 && step > 1; row++) {
      int length = rows.get(row).length;
      if (length < step && (cells == step || 2 * full >= rows.size())) {
        return Optional.of(
            "%s:%s: a step has %s values, so the cell in column %s is blank; %s"
                .formatted(
                    file, lines.get(row), step, firstCells.get(row) > 0 ? 1 : length + 1, cure));
      }
    }
    return Optional.empty();
  }

  private Optional<String> counter() {
    // The head may end in mid-row, and a list in a short line.
    int width = rows.get(0).length;
    int count = rows.size() - (rows.get(rows.size() - 1).length < width ? 1 : 0);
    List<double[]> table = rows.subList(0, count);
    double[] all = table.stream().flatMapToDouble(Arrays::stream).toArray();
    if (count < 2 || all.length < 2 * count || rises(all) == all.length - 1 || isBits(all)) {
      // Values that all rise are a ramp, however they are laid out.
      return Optional.empty();
    }
    String flag = options.flag("column");
    int columns = table.stream().allMatch(it -> it.length == width) ? width : 1;
    for (int column = 0; column < columns; column++) {
      int at = column;
      double[] values = table.stream().mapToDouble(it -> it[at]).toArray();
      if (column == 0 ? leadsAsCounter(values, width) : counts(values, width)) {
        return Optional.of(
            ("%s: column %s looks like a time or an index (%s); choose the columns that hold the"
                    + " values with %s, or give %s all if it holds values too")
                .formatted(file, firstCells.get(0) + column + 1, start(values), flag, flag));
      }
    }
    double[] first = rows.get(0);
    if (width >= 4 && first[0] == 0 && first[1] > 0 && isEven(first)) {
      return Optional.of(
          "%s:%s: this row looks like times or column numbers (%s); give %s %s, or %s all if it holds values"
              .formatted(
                  file,
                  lines.get(0),
                  start(first),
                  options.flag("skip-lines"),
                  lines.get(0),
                  flag));
    }
    return Optional.empty();
  }

  /** A counter usually comes first, so less evidence will do there. */
  private static boolean leadsAsCounter(double[] values, int width) {
    int rises = rises(values);
    boolean neverFalls =
        IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    if (counts(values, width) || (neverFalls && rises >= SURE_ROWS - 1)) {
      return true;
    }
    if (rises < values.length - 1 || values[0] < 0) {
      return false;
    }
    boolean fromStart = values[0] == 0 || (values[0] == 1 && values[1] == 2);
    return switch (values.length) {
      case 2 -> fromStart && width <= 3;
      case 3 -> (fromStart && isEven(values)) || (width <= NARROW && (fromStart || isEven(values)));
      default -> width <= NARROW || isEven(values);
    };
  }

  /** Whether it moves in equal steps, or numbers the rows afresh in each frame. */
  private static boolean counts(double[] values, int width) {
    if (isEven(values) && values.length >= (width <= NARROW ? 4 : SURE_ROWS)) {
      return true;
    }
    double origin = values[0];
    return (origin == 0 || origin == 1)
        && values.length >= (width <= 3 ? 3 : SURE_ROWS)
        && values[2] == origin + 2
        && IntStream.range(1, values.length)
            .allMatch(
                i ->
                    values[i] == values[i - 1] + 1
                        || (values[i] == origin && values[i - 1] > origin));
  }

  private static boolean isEven(double[] values) {
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return IntStream.range(1, values.length)
        .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < UNEVENNESS * Math.abs(step));
  }

  private static int rises(double[] values) {
    return (int) IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
  }

  private static boolean isBits(double[] values) {
    return Arrays.stream(values).allMatch(it -> it == 0 || it == 1);
  }

  private static String start(double[] values) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(3, values.length); i++) {
      NumberArray.append(values[i], text.append(i == 0 ? "" : ", "));
    }
    return text + (values.length > 3 ? ", ..." : "");
  }
}
