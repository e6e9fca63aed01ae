package turbofix.internal.files.numbers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextLines;
import turbofix.internal.fixedpoint.Format;

/** What the start of a list or a table shows, under the user's options. It reads no further. */
final class TableStart {
  private final String name;
  private final String head;
  private final @Nullable NumberArray array;
  private final @Nullable Capture capture;
  private final Separators separators;
  private final NumberOptions options;
  private final Heading heading;
  private final List<String> title;

  TableStart(
      String name,
      String head,
      @Nullable NumberArray array,
      @Nullable Capture capture,
      NumberOptions given) {
    this.name = name;
    // The added line ends a comment that the head cuts short.
    this.head = head + "\n#*/";
    this.array = array;
    this.capture = capture;
    NumberOptions settled = given.withRadix(radixOf(given, head, array, capture));
    if (array != null) {
      settled = settled.withSkipLines(Objects.requireNonNullElse(given.skipLines(), 0));
      separators =
          new Separators(
              Separators.Comma.SEPARATOR, ',', head.contains("i\n") || head.contains("i,"));
    } else if (capture != null) {
      separators = new Separators(Separators.Comma.SEPARATOR, capture.delimiter(), false);
    } else {
      separators = Separators.of(name, head, settled);
    }
    Table top = top(settled.withColumns(List.of()).withSampling(Sampling.ALWAYS));
    heading = top == null ? Heading.NONE : top.heading();
    title = top == null ? List.of() : top.lastTitle();
    options = settled.withSampling(samplingOf(given.sampling()));
  }

  private TableStart(TableStart other, NumberOptions options) {
    name = other.name;
    head = other.head;
    array = other.array;
    capture = other.capture;
    separators = other.separators;
    heading = other.heading;
    title = other.title;
    this.options = options;
  }

  /** An array's type says how it is spelled. Captures and packed words hold no real values. */
  private static @Nullable Radix radixOf(
      NumberOptions options, String head, @Nullable NumberArray array, @Nullable Capture capture) {
    Radix given = options.radix();
    boolean likelyReal = options.likelyRadix() == Radix.REAL && options.pack() == null;
    if (array != null && (given == null || given.digitBits() > 0)) {
      return !array.integers() && (likelyReal || head.contains(".")) ? Radix.REAL : Radix.DECIMAL;
    }
    if (given != null) {
      return given;
    }
    if (options.pack() != null && options.pack().count() == 0) {
      return Radix.BINARY;
    }
    return likelyReal && capture == null ? Radix.REAL : null;
  }

  private static @Nullable Radix likelyDigits(NumberOptions options) {
    return options.likelyRadix() == Radix.REAL ? null : options.likelyRadix();
  }

  /** A folder of dumps may hold lists beside the waveforms that a clock is meant for. */
  private Sampling samplingOf(Sampling given) {
    String clock = given.clock();
    if (clock == null || clock.equals(Sampling.NO_CLOCK)) {
      return given;
    }
    if (heading.has(Sampling.signal(clock))) {
      throw new InputException(
          "%s is a table, in which each row is a sample; leave out --clock, and keep the rows of one level with --valid"
              .formatted(name));
    }
    return given.signals().stream().anyMatch(heading::has) ? given : Sampling.ALWAYS;
  }

  private @Nullable Table top(NumberOptions plain) {
    try {
      Radix radix = plain.radix();
      radix = radix == null ? survey(plain).radix(name, 0, likelyDigits(plain)) : radix;
      return table(TextLines.of(name, head, 1), plain, radix);
    } catch (InputException e) {
      // A real fault comes again when the file is read.
      return null;
    }
  }

  private Table table(TextLines lines, NumberOptions chosen, @Nullable Radix radix) {
    Fields fields = separators.split(lines);
    if (chosen.pack() != null) {
      fields.allowAnyLength();
    }
    return new Table(fields, chosen, radix, capture);
  }

  /** Passes the titles of the file's own lines. */
  Table table(TextLines lines, @Nullable Radix radix) {
    if (array != null && !array.hasColumns() && !options.chosen().isEmpty()) {
      throw new InputException(
          "%s has more than %s columns to choose from".formatted(name, Table.MAX_COLUMNS));
    }
    if (options.chosen().isEmpty() && !options.sampling().conditions().isEmpty()) {
      throw new InputException(
          "%s: --valid and --ready name columns of a table; name those of the values with --column"
              .formatted(name));
    }
    return table(lines, options, radix);
  }

  static Layout layout(Table table, @Nullable Radix radix) {
    return table.options().chosen().isEmpty()
        ? new ListLayout(table)
        : new ColumnLayout(new SharedRows(table), table.options(), radix, false);
  }

  private RadixSurvey survey(NumberOptions chosen) {
    // A slice is cut from its column's words, and it is those that show the radix.
    NumberOptions whole =
        chosen.withColumns(chosen.columns().stream().map(it -> uncut(chosen, it)).toList());
    return new RadixSurvey(
        () -> layout(table(TextLines.of(name, head, 1), whole, chosen.radix()), chosen.radix()));
  }

  private String uncut(NumberOptions chosen, String column) {
    Heading.Column found = find(chosen, column);
    return found != null && found.slice() > 0 ? String.valueOf(found.cells()[0] + 1) : column;
  }

  private Heading.@Nullable Column find(NumberOptions chosen, String column) {
    return heading.has(column) && !chosen.readsAll()
        ? heading.find(column, it -> new InputException(name + ": " + it), chosen.flag("column"))
        : null;
  }

  Spelling spelling(@Nullable Format format) {
    RadixSurvey survey = survey(options);
    Heading.Column first =
        options.chosen().isEmpty() ? null : find(options, options.chosen().get(0));
    int bits = format == null || options.pack() != null ? 0 : format.width();
    bits =
        Objects.requireNonNullElse(
            options.width(), first == null || first.width() == 0 ? bits : first.width());
    Radix radix = options.radix();
    if (radix == null) {
      // An analyser writes the radix of its display, whatever the file is called.
      radix =
          capture == null
              ? survey.radix(name, bits, likelyDigits(options))
              : survey.radix("", bits, null);
    }
    if (radix == Radix.HEX && options.skipLines() == null && capture == null) {
      survey.checkFirstLine(name, bits, options);
    }
    return new Spelling(radix, separators.comma(), survey.length(), separators.complex());
  }

  /** The user's columns, or else the signal's; none for every value. */
  List<String> choose(Columns signal) {
    if (options.readsAll()) {
      // Only a choice of columns follows their radixes and the handshake.
      boolean byColumn = capture != null || !options.sampling().conditions().isEmpty();
      return IntStream.rangeClosed(1, byColumn ? heading.names().size() : 0)
          .mapToObj(String::valueOf)
          .toList();
    }
    return options.columns().isEmpty()
        ? signal.choose(name, heading, title, options)
        : options.columns();
  }

  TableStart withColumns(List<String> columns) {
    return columns.isEmpty() ? this : new TableStart(this, options.withColumns(columns));
  }

  /** What speaks against taking every number for a value of the signal. */
  Optional<String> doubt(Columns signal, @Nullable Radix radix) {
    if (!options.columns().isEmpty() || !signal.own(heading).isEmpty()) {
      return Optional.empty();
    }
    try {
      int step = separators.complex() || options.pack() != null ? 0 : signal.count();
      return new TableSurvey(name, table(TextLines.of(name, head, 1), radix), radix).doubt(step);
    } catch (InputException e) {
      // It comes again when the file is read.
      return Optional.empty();
    }
  }

  NumberOptions options() {
    return options;
  }

  Heading heading() {
    return heading;
  }
}
