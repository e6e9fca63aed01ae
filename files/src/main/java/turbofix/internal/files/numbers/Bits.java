package turbofix.internal.files.numbers;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A word of any width, as the digits 0, 1 and x with the top one first.
 *
 * @param fill what stands above those digits: 1 for a negative decimal, and otherwise 0
 * @param padded whether the digits show the word's width, as decimal ones do not
 */
record Bits(Fields field, String digits, char fill, boolean padded) {
  private static final Pattern PREFIX = Pattern.compile("(?i)(\\d{0,5})'s?([hbod])|0([xb])");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,400}");

  /** Reads the present field, whose radix may be unknown if it has a prefix. */
  static Bits of(Fields field, @Nullable Radix radix, NumberOptions options) {
    String text = field.text().replace("_", "");
    Matcher prefix = PREFIX.matcher(text);
    boolean hexDigit = radix == Radix.HEX && text.regionMatches(true, 0, "0b", 0, 2);
    if (!prefix.lookingAt() || hexDigit) {
      if (radix == null) {
        throw field.fault(
            "nothing says whether '%s' is hex, binary or decimal; give %s"
                .formatted(field.excerpt(), options.flag("radix")));
      }
      return of(field, text, radix.digitBits());
    }
    String letter = prefix.group(2) == null ? prefix.group(3) : prefix.group(2);
    int digitBits = "db.oh".indexOf(letter.toLowerCase(Locale.ROOT).replace('x', 'h'));
    Bits bits = of(field, text.substring(prefix.end()), digitBits);
    String size = Objects.requireNonNullElse(prefix.group(1), "");
    return size.isEmpty() ? bits : bits.within(Integer.parseInt(size));
  }

  private static Bits of(Fields field, String text, int digitBits) {
    if (digitBits == 0 && DECIMAL.matcher(text).matches()) {
      BigInteger value = new BigInteger(text);
      boolean negative = value.signum() < 0;
      BigInteger bits = negative ? value.add(BigInteger.TWO.shiftLeft(value.bitLength())) : value;
      return new Bits(field, bits.toString(2), negative ? '1' : '0', false);
    }
    StringBuilder digits = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      int digit = digitBits == 0 ? -1 : Character.digit(text.charAt(at), 1 << digitBits);
      if (digit < 0 && "xXzZuU?".indexOf(text.charAt(at)) < 0) {
        digits.setLength(0);
        break;
      }
      for (int bit = Math.max(digitBits, 1) - 1; bit >= 0; bit--) {
        digits.append(digit < 0 ? 'x' : (char) ('0' + ((digit >> bit) & 1)));
      }
    }
    if (digits.isEmpty()) {
      throw field.fault("'%s' is no word of bits in this radix".formatted(field.excerpt()));
    }
    // As in Verilog, an unknown top digit stands for all above it.
    return new Bits(field, digits.toString(), digits.charAt(0) == 'x' ? 'x' : '0', digitBits > 0);
  }

  /** The same word in exactly this many bits. */
  Bits within(int width) {
    int spare = digits.length() - width;
    if (spare <= 0) {
      return new Bits(field, String.valueOf(fill).repeat(-spare) + digits, fill, true);
    }
    if (fill == '1' || digits.lastIndexOf('1', spare - 1) >= 0) {
      throw field.fault("'%s' has more than %s bits".formatted(field.excerpt(), width));
    }
    return new Bits(field, digits.substring(spare), fill, true);
  }

  /** Spells some of the bits as Verilog does. */
  String literal(int low, int count) {
    int end = digits.length() - low;
    return count + "'b" + digits.substring(end - count, end);
  }
}
