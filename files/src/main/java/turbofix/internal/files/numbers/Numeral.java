package turbofix.internal.files.numbers;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Parses one field. It is reused from field to field, and makes no garbage for an integer. */
final class Numeral {
  /** What a field turned out to be. */
  enum Kind {
    /** An integer with its own sign. */
    WHOLE,
    /** A word's bits, whose sign depends on the word's width. */
    BITS,
    FRACTION,
    /** It has an X or Z digit, or VHDL's U. */
    UNKNOWN,
    NOT_FINITE,
    TOO_LARGE,
    TEXT
  }

  private static final Pattern REAL =
      Pattern.compile("(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eEdD][+-]?\\d{1,4})?");
  private static final Pattern NOT_FINITE =
      Pattern.compile(
          "(?i)[sq]?nan(?:\\(\\w*\\))?|inf(?:inity)?|\u221E|n/?a|null|none|(?:1\\.)?#.*");

  /** The decimal digits that a double always tells apart. */
  private static final int SAFE_DIGITS = 15;

  private long value;
  private double real;
  private int size;
  private int writtenBits;
  private int digitBits;
  private boolean prefixed;
  private boolean hasComma;

  static boolean hasDigit(String text) {
    return text.chars().anyMatch(Numeral::isDigit);
  }

  static boolean isDigit(int symbol) {
    return symbol >= '0' && symbol <= '9';
  }

  Kind parse(Fields field, Radix radix) {
    return parse(field.chars(), field.start(), field.end(), radix);
  }

  Kind parse(String text, Radix radix) {
    return parse(text.toCharArray(), 0, text.length(), radix);
  }

  Kind parse(char[] text, int start, int end, Radix radix) {
    size = 0;
    prefixed = false;
    hasComma = false;
    if (start == end) {
      return Kind.TEXT;
    }
    boolean negative = text[start] == '-';
    int from = negative || text[start] == '+' ? start + 1 : start;
    Kind kind = digits(text, from, end, radix.digitBits());
    if (kind == Kind.WHOLE && radix == Radix.UNSIGNED) {
      kind = Kind.BITS;
    } else if (kind == Kind.TEXT || kind == Kind.UNKNOWN) {
      kind = unusual(text, from, end, radix, kind);
    }
    return from > start ? signed(kind, negative) : kind;
  }

  private Kind signed(Kind kind, boolean negative) {
    if (kind == Kind.BITS && value < 0) {
      return Kind.TOO_LARGE;
    }
    value = negative ? -value : value;
    real = negative ? -real : real;
    return kind == Kind.BITS ? Kind.WHOLE : kind;
  }

  /** Reads plain digits of this many bits each, or decimal ones for 0. */
  private Kind digits(char[] text, int from, int to, int bits) {
    int base = bits == 0 ? 10 : 1 << bits;
    long sum = 0;
    int count = 0;
    boolean unknown = false;
    boolean tooLarge = false;
    for (int at = from; at < to; at++) {
      int digit = Digits.VALUES[Math.min(text[at], Digits.LAST)];
      if (digit < base) {
        tooLarge |= bits == 0 ? sum >= Digits.DECIMAL_LIMIT : sum >>> (Long.SIZE - bits) != 0;
        sum = sum * base + digit;
        count++;
      } else if (digit == Digits.UNKNOWN) {
        unknown = true;
        count++;
      } else if (text[at] != '_' || count == 0) {
        return Kind.TEXT;
      }
    }
    value = sum;
    writtenBits = count * bits;
    digitBits = bits;
    if (count == 0 || unknown) {
      return unknown ? Kind.UNKNOWN : Kind.TEXT;
    }
    if (tooLarge) {
      return Kind.TOO_LARGE;
    }
    return bits == 0 ? Kind.WHOLE : Kind.BITS;
  }

  private Kind unusual(char[] text, int from, int to, Radix radix, Kind asDigits) {
    if (to - from > 2 && text[from] == '0') {
      int letter = Character.toLowerCase(text[from + 1]);
      if (letter == 'x' || (letter == 'b' && radix != Radix.HEX)) {
        prefixed = true;
        return digits(text, from + 2, to, letter == 'x' ? 4 : 1);
      }
    }
    for (int at = from; at < to; at++) {
      if (text[at] == '\'') {
        return literal(text, from, at, to, radix);
      }
    }
    if (asDigits == Kind.UNKNOWN) {
      return asDigits;
    }
    String field = new String(text, from, to - from);
    if (radix.digitBits() == 0
        && field.length() <= Fields.MAX_LENGTH
        && REAL.matcher(field).matches()) {
      hasComma = field.indexOf(',') >= 0;
      Kind kind = decimal(field.replace(',', '.').replace('d', 'e').replace('D', 'e'));
      return kind == Kind.WHOLE && radix == Radix.UNSIGNED ? Kind.BITS : kind;
    }
    return NOT_FINITE.matcher(field).matches() ? Kind.NOT_FINITE : Kind.TEXT;
  }

  private Kind decimal(String field) {
    real = Double.parseDouble(field);
    writtenBits = 0;
    if (Double.isInfinite(real)) {
      return Kind.TOO_LARGE;
    }
    if (real != Math.rint(real) || real >= Digits.DECIMAL_LIMIT) {
      return Kind.FRACTION;
    }
    value = (long) real;
    // A double may round a long fraction, or a tiny value, to a whole number.
    boolean exact =
        (field.length() <= SAFE_DIGITS && value != 0)
            || new BigDecimal(field).compareTo(BigDecimal.valueOf(value)) == 0;
    return exact ? Kind.WHOLE : Kind.FRACTION;
  }

  /** Reads Verilog's {@code 8'shf3}, or a number that a spreadsheet marked as text. */
  private Kind literal(char[] text, int from, int tick, int to, Radix radix) {
    int at = tick + 1 < to && Character.toLowerCase(text[tick + 1]) == 's' ? tick + 2 : tick + 1;
    int base = at + 1 < to ? "db.oh".indexOf(Character.toLowerCase(text[at])) : -1;
    if (base < 0 || base == 2 || text[to - 1] == '\'') {
      int last = to - 1 > tick && text[to - 1] == '\'' ? to - 1 : to;
      boolean again = tick + 1 < last && text[tick + 1] == '\'';
      return tick == from && !again ? parse(text, tick + 1, last, radix) : Kind.TEXT;
    }
    if (tick > from && (digits(text, from, tick, 0) != Kind.WHOLE || value < 1)) {
      return Kind.TEXT;
    }
    size = tick > from ? (int) Math.min(value, Long.SIZE) : 0;
    prefixed = true;
    if (base == 0 && text[at + 1] == '-') {
      return signed(digits(text, at + 2, to, 0), true);
    }
    Kind kind = digits(text, at + 1, to, base);
    if (size == 0 || (kind != Kind.WHOLE && kind != Kind.BITS)) {
      return kind;
    }
    return size < Long.SIZE && value >>> size != 0 ? Kind.TOO_LARGE : Kind.BITS;
  }

  /** The integer, or the bits. */
  long value() {
    return value;
  }

  /** The value of a {@link Kind#FRACTION}. */
  double real() {
    return real;
  }

  /** The number that was parsed as this kind, or {@code otherwise} if it is none. */
  double asDouble(Kind kind, double otherwise) {
    return switch (kind) {
      case WHOLE, BITS -> (double) value;
      case FRACTION -> real;
      case TOO_LARGE, UNKNOWN, NOT_FINITE, TEXT -> otherwise;
    };
  }

  /** The 8 of {@code 8'h3f}, or 0. */
  int size() {
    return size;
  }

  /** The bits that the digits can hold, or 0 if they are decimal. */
  int writtenBits() {
    return writtenBits;
  }

  int digitBits() {
    return digitBits;
  }

  boolean hasComma() {
    return hasComma;
  }

  /** Whether the field names its own radix. */
  boolean prefixed() {
    return prefixed;
  }

  private static final class Digits {
    static final int LAST = 127;
    static final byte UNKNOWN = 16;
    static final long DECIMAL_LIMIT = 100_000_000_000_000_000L;
    static final byte[] VALUES = new byte[LAST + 1];

    static {
      for (int symbol = 0; symbol <= LAST; symbol++) {
        int digit = Character.digit(symbol, 16);
        int other = "xXzZuU?".indexOf(symbol) >= 0 ? UNKNOWN : UNKNOWN + 1;
        VALUES[symbol] = (byte) (digit >= 0 ? digit : other);
      }
    }
  }
}
