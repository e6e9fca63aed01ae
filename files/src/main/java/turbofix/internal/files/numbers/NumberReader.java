package turbofix.internal.files.numbers;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.Numeral.Kind;
import turbofix.internal.files.numbers.Separators.Comma;
import turbofix.internal.fixedpoint.Format;

/**
 * Streams the numbers of a {@link NumberFile}, in constant memory. It never passes over what may be
 * a value: where the file is ambiguous, it names the flag that settles it. For real values, give
 * {@link Radix#REAL} and ask for {@link #real()}.
 */
public final class NumberReader implements AutoCloseable {
  /** How far, in LSBs, a real value that was printed with few digits may lie from its word. */
  private static final double PRINTING_ERROR = 1.0 / 64;

  private final NumberFile file;
  private final NumberOptions options;
  private final @Nullable Format format;
  private final @Nullable WordWidth width;
  private final int givenWidth;
  private final Layout layout;
  private final Fields fields;
  private final Spelling spelling;
  private final Numeral numeral = new Numeral();
  private @Nullable Radix radix;
  private @Nullable String doubt;
  private Kind kind = Kind.TEXT;
  private long firstLine;

  /** Opens a file of words in this format. Without one, bits are read as unsigned numbers. */
  public static NumberReader open(Path path, NumberOptions options, @Nullable Format format) {
    return NumberFile.open(path, options).reader(options, format, Columns.ANY);
  }

  NumberReader(
      NumberFile file,
      Layout words,
      NumberOptions options,
      @Nullable Format format,
      Spelling spelling,
      Columns signal) {
    this.file = file;
    this.options = options;
    this.format = format;
    this.spelling = spelling;
    Pack pack = options.pack();
    if (pack != null) {
      layout =
          new PackedLayout(
              words, pack, options, spelling.radix(), format == null ? 0 : format.width());
    } else {
      layout = spelling.complex() ? new ComplexLayout(words, signal) : words;
    }
    fields = layout.fields;
    givenWidth = pack == null ? Objects.requireNonNullElse(options.width(), 0) : 0;
    width = format == null ? null : new WordWidth(format);
    followLayout();
  }

  /** Each column of a capture has its own radix and width. */
  private void followLayout() {
    Radix declared = layout.radix();
    radix = declared == null ? spelling.radix() : declared;
    if (width != null) {
      width.declare(givenWidth > 0 ? givenWidth : layout.width());
    }
  }

  void setDoubt(String message) {
    doubt = message;
  }

  /** Refuses a table in which a column looks like a time or an index, or a cell like a blank. */
  public void requireOnlyValues() {
    if (doubt != null) {
      throw new InputException(doubt);
    }
  }

  /** Moves to the next value, if there is one. Anything else in its place is an error. */
  public boolean next() {
    if (!layout.next()) {
      return false;
    }
    followLayout();
    firstLine = firstLine == 0 ? fields.line() : firstLine;
    kind = numeral.parse(fields, radix == null ? Radix.DECIMAL : radix);
    if (numeral.prefixed()) {
      // Among words such as 3f1, 0x1 is one whose middle digit is X.
      boolean likeTheRest = fields.end() - fields.start() == spelling.bareLength();
      if (likeTheRest
          && radix != null
          && radix.digitBits() > 0
          && fields.text().matches("0[xX].*")) {
        kind = Kind.UNKNOWN;
      }
    } else if (radix == null && kind != Kind.UNKNOWN) {
      requireOneReading();
    } else if (numeral.hasComma()) {
      requireDecimalComma();
    }
    return switch (kind) {
      case WHOLE, BITS, FRACTION, UNKNOWN -> true;
      case NOT_FINITE -> throw fault("'" + text() + "' is not a finite number");
      case TOO_LARGE -> throw fault("'" + text() + "' is out of range" + packingHint());
      case TEXT -> throw notANumber();
    };
  }

  private void requireOneReading() {
    if (numeral.hasComma()) {
      requireDecimalComma();
    }
    boolean oneDigit = kind == Kind.WHOLE && Math.abs(numeral.value()) < 10;
    if (!oneDigit && new Numeral().parse(fields, Radix.HEX) != Kind.TEXT) {
      String flag = options.flag("radix");
      throw fault(
          "'%s' may be hex or decimal%s, and the file does not say which; give %s hex or %s decimal"
              .formatted(text(), text().matches("[01]+") ? " (or binary)" : "", flag, flag));
    }
  }

  private void requireDecimalComma() {
    // Where commas separate, this one stood in quotes, as a thousands separator would.
    boolean sure =
        spelling.comma() == Comma.DECIMAL
            || (spelling.comma() == Comma.SEPARATOR
                && options.decimalMark() == null
                && !fields.text().matches("[+-]?[1-9]\\d{0,2},\\d{3}"));
    if (!sure) {
      throw fault(
          ("the comma in '%s' may be a decimal mark or a separator; give --decimal-mark comma or"
                  + " --decimal-mark point")
              .formatted(text()));
    }
  }

  private InputException notANumber() {
    String cure =
        fields.line() == firstLine
            ? "if the line is a title, give " + options.flag("skip-lines") + " " + firstLine
            : "to drop lines such as a simulator's messages, give --ignore TEXT";
    if (options.columns().isEmpty() && fields.line() == firstLine && fields.cell() > 0) {
      String choose = "choose the columns that hold the values with " + options.flag("column");
      cure = header().isEmpty() ? choose + "; or, " + cure : choose;
    }
    boolean otherRadix = Titles.isValue(fields.text(), null);
    return fault(
        "'%s' is not a number%s; %s"
            .formatted(
                text(),
                otherRadix ? " in " + radix + " (see " + options.flag("radix") + ")" : "",
                cure));
  }

  /** Whether the value has an X or Z digit. */
  public boolean isUnknown() {
    return kind == Kind.UNKNOWN;
  }

  /**
   * The stored integer. It fits the word's bits, but perhaps only without a sign: 61 in six bits
   * stays 61 unless the file spells bits. An unknown value is an error.
   */
  public long stored() {
    requireKnown();
    if (radix == Radix.REAL && format != null) {
      double scaled = Math.scalb(real(), format.fraction());
      if (Math.abs(scaled - Math.rint(scaled)) > PRINTING_ERROR) {
        throw fault("%s lies between two values of %s".formatted(text(), format.shape()));
      }
      return inRange(Math.round(scaled));
    }
    if (kind == Kind.FRACTION) {
      throw fault(
          "'%s' is no stored integer; for real values, give %s real"
              .formatted(text(), options.flag("radix")));
    }
    return inRange(
        kind == Kind.BITS && width != null ? width.valueOf(numeral, fields) : numeral.value());
  }

  private long inRange(long value) {
    if (width != null && !width.holds(value)) {
      throw fault(
          "'%s'%s is out of range for words of %s bits; check %s, or give wider words' --width%s"
              .formatted(
                  text(),
                  radix == null ? "" : " in " + radix,
                  width.bits(),
                  options.flag("radix"),
                  packingHint()));
    }
    return value;
  }

  /** Names the flag for packing, if the value looks like a word that holds several. */
  public String packingHint() {
    String flag = options.flag("pack");
    if (options.pack() != null || (radix == Radix.REAL && !fields.text().matches("[01]{4,}"))) {
      return "";
    }
    return fields.text().matches("[01_]{4,}")
        ? "; for a string of bits, give %s bits".formatted(flag)
        : "; for N values in each word, give %s N".formatted(flag);
  }

  /** The value as it is written, in decimal. An unknown value is an error. */
  public double real() {
    requireKnown();
    if (kind == Kind.BITS) {
      throw fault(
          "'%s' is a word's bits, not a real value; give %s hex"
              .formatted(text(), options.flag("radix")));
    }
    return kind == Kind.FRACTION ? numeral.real() : (double) numeral.value();
  }

  private void requireKnown() {
    if (isUnknown()) {
      throw fault("'" + text() + "' has an X or Z digit, so its value is unknown");
    }
  }

  /** Whether the value is spelled as a word's bits, whose sign only a format can give. */
  public boolean isBits() {
    return kind == Kind.BITS;
  }

  /** The value's line, from 1. */
  public long line() {
    return fields.line();
  }

  /** The value as it is written, fit for a message. */
  public String text() {
    return fields.excerpt();
  }

  /** The radix that was given, declared or evident; null if nothing has shown it. */
  public @Nullable Radix radix() {
    return radix;
  }

  /** The names of the columns, if they have any. */
  public List<String> header() {
    return layout.header;
  }

  /** What was passed over so far, other than comments, for the user to see. */
  public List<String> notes() {
    List<String> own = file.array().map(it -> it.notes().get()).orElse(List.of());
    return Stream.concat(own.stream(), layout.notes().stream()).toList();
  }

  /** Whether the values come from an array, whose type tells integers from real values. */
  public boolean isTyped() {
    return file.array().isPresent();
  }

  /** Whether they come from an array of floats, though they may all be whole. */
  public boolean isFloats() {
    return file.array().filter(it -> !it.integers()).isPresent();
  }

  /** The bits of the word, if the user or the file declares them; otherwise 0. */
  public int declaredWidth() {
    return givenWidth > 0 ? givenWidth : layout.width();
  }

  /** Whether any word so far has a sign only because it was taken to be as wide as its format. */
  public boolean assumedWidth() {
    return width != null && width.wasAssumed();
  }

  /** An error at the value's line. */
  public InputException fault(String message) {
    return fields.fault(message);
  }

  @Override
  public void close() {
    file.close();
  }
}
