package turbofix.internal.files.numbers;

import java.util.Locale;
import java.util.regex.Pattern;
import turbofix.internal.files.TextLines;

/** Intel's .mif: settings, then {@code address : values;} up to {@code END}. */
final class MifLayout extends Layout {
  static final Pattern SIGN =
      Pattern.compile("(?im)^[ \\t]*(?:DATA_RADIX[ \\t]*=|CONTENT\\s+BEGIN)");

  /** Words in one {@code [first..last]} entry. */
  static final int MAX_RANGE = 1 << 22;

  private final Addresses addresses = new Addresses();
  private Radix addressRadix = Radix.HEX;
  private int width;
  private long words;
  private long repeats;
  private boolean inEntry;
  private boolean inRange;
  private boolean ended;

  MifLayout(TextLines lines) {
    super(new Fields(lines, "[]", "=;:", Fields.NO_DELIMITER));
    declared = Radix.HEX;
    while (!fields.is("BEGIN")) {
      step();
      if (fields.is("WIDTH")) {
        width = (int) Math.min(Long.SIZE, addresses.parse(fields, setting(), Radix.DECIMAL));
      } else if (fields.is("ADDRESS_RADIX")) {
        addressRadix = radixNamed(setting());
      } else if (fields.is("DATA_RADIX")) {
        declared = radixNamed(setting());
      }
    }
  }

  private String setting() {
    expect("=");
    step();
    return fields.text();
  }

  private Radix radixNamed(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "BIN" -> Radix.BINARY;
      case "OCT" -> Radix.OCTAL;
      case "DEC" -> Radix.DECIMAL;
      case "UNS" -> Radix.UNSIGNED;
      case "HEX" -> Radix.HEX;
      default ->
          throw fields.fault("a radix is BIN, OCT, DEC, UNS or HEX, not " + fields.excerpt());
    };
  }

  private void step() {
    if (!fields.nextInFile()) {
      throw fields.fault("the file ends before END; is it cut short?");
    }
  }

  private void expect(String mark) {
    step();
    if (!fields.is(mark)) {
      throw fields.fault("expected '%s', not '%s'".formatted(mark, fields.excerpt()));
    }
  }

  @Override
  boolean next() {
    if (repeats > 0) {
      repeats--;
    } else if (!nextValue()) {
      return false;
    }
    words++;
    return true;
  }

  private boolean nextValue() {
    if (inRange) {
      expect(";");
      inRange = false;
    } else if (inEntry) {
      step();
      if (!fields.is(";")) {
        return true;
      }
    }
    inEntry = !ended && startEntry();
    return inEntry;
  }

  private boolean startEntry() {
    step();
    if (fields.is("END")) {
      ended = true;
      while (fields.nextInFile()) {
        if (!fields.is(";")) {
          throw fields.fault("'" + fields.excerpt() + "' follows END");
        }
      }
      return false;
    }
    String[] range = fields.text().split("\\.\\.", 2);
    long first = addresses.parse(fields, range[0], addressRadix);
    addresses.check(fields, first, words);
    inRange = range.length > 1;
    repeats = inRange ? addresses.parse(fields, range[1], addressRadix) - first : 0;
    if (repeats < 0 || repeats >= MAX_RANGE) {
      throw fields.fault("a range runs upwards, over at most " + MAX_RANGE + " words");
    }
    expect(":");
    step();
    return true;
  }

  @Override
  int width() {
    return width;
  }
}
