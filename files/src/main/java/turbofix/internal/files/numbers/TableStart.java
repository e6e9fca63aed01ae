package turbofix.internal.files.numbers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextLines;
import turbofix.internal.fixedpoint.Format;

/**
 * What the start of a list or a table shows, under the user's options. It reads no further.
 *
 * @param title the cells of the last title
 */
record TableStart(
    String name,
    String head,
    @Nullable NumberArray array,
    @Nullable Capture capture,
    Separators separators,
    NumberOptions options,
    Heading heading,
    List<String> title) {
  static TableStart of(
      String name,
      String head,
      @Nullable NumberArray array,
      @Nullable Capture capture,
      NumberOptions given) {
    NumberOptions settled = given.withRadix(radixOf(given, head, array, capture));
    Separators separators;
    if (array != null) {
      settled = settled.withSkipLines(Objects.requireNonNullElse(given.skipLines(), 0));
      boolean complex = head.contains("i\n") || head.contains("i,");
      separators = new Separators(Separators.Comma.SEPARATOR, ',', complex);
    } else if (capture != null) {
      separators = new Separators(Separators.Comma.SEPARATOR, capture.delimiter(), false);
    } else {
      separators = Separators.of(name, head, settled);
    }
    // The added line ends a comment that the head cuts short.
    String closed = head + "\n#*/";
    TableStart start =
        new TableStart(name, closed, array, capture, separators, settled, Heading.NONE, List.of())
            .titled();
    return start.with(settled.withSampling(start.samplingOf(given.sampling())));
  }

  private TableStart with(NumberOptions others) {
    return new TableStart(name, head, array, capture, separators, others, heading, title);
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

  private TableStart titled() {
    NumberOptions plain = options.withColumns(List.of()).withSampling(Sampling.ALWAYS);
    try {
      Radix radix = plain.radix();
      radix = radix == null ? survey(plain).radix(name, 0, likelyDigits(plain)) : radix;
      Table top = table(TextLines.of(name, head, 1), plain, radix);
      return new TableStart(
          name, head, array, capture, separators, options, top.heading(), top.lastTitle());
    } catch (InputException e) {
      // A real fault comes again when the file is read.
      return this;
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
    return table.options.chosen().isEmpty()
        ? new ListLayout(table)
        : new ColumnLayout(new SharedRows(table), table.options, radix, false);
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
    return columns.isEmpty() ? this : with(options.withColumns(columns));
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
}
