package turbofix.internal.codegen.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.code.Polynomial;

/** Spells ranges, literals and lists for the templates, which know it as {@code $v}. */
public final class Syntax {
  private static final int LINE_LENGTH = 96;

  /** Returns 0 to {@code count - 1}. Velocity's own range would count down for a count of 0. */
  public List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** Returns the top bit's number. */
  public int top(int bits) {
    return bits - 1;
  }

  /** Returns the width of a port that holds these fields. */
  public int bitsOf(List<Field> fields) {
    return Ports.bits(fields);
  }

  /** Rounds a width up. */
  public int wholeBytes(int bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE * Byte.SIZE;
  }

  public String range(int bits) {
    return slice(0, bits);
  }

  /** Returns a declaration's sign and range. */
  public String type(Format format) {
    return (format.signed() ? "signed " : "") + range(format.width());
  }

  /** Returns the range of word {@code index}, among equal words packed from bit 0 up. */
  public String slice(int index, int bits) {
    return span(index * bits, bits);
  }

  public String slice(Field field, int index) {
    return span(field.low(index), field.width());
  }

  public String span(int low, int bits) {
    return "[" + (low + bits - 1) + ":" + low + "]";
  }

  public String unsigned(long value, int bits) {
    return bits + "'d" + value;
  }

  /** Spells the last value of a counter that takes this many. */
  public String last(int count, int bits) {
    return unsigned(count - 1, bits);
  }

  /** Spells the parameters of a queue or a reversing memory of this many words. */
  public String depth(int words) {
    int bits = Bits.toIndex(words);
    return ".ADDRESS_BITS(" + bits + "), .LAST_ADDRESS(" + last(words, bits) + ")";
  }

  /** Selects a field's value number {@code i}, where that is a variable of the testbench. */
  public String element(Field field) {
    return "[%s + i*%s +: %s]".formatted(field.offset(), field.width(), field.width());
  }

  /** Reads that value from a word, with its sign. */
  public String read(Field field, String word) {
    return (field.format().signed() ? "$signed(" : "(") + word + element(field) + ")";
  }

  /** Returns how many copies of a word are more than enough to fill two ports. */
  public int copies(int wordBits, int dataBits, int userBits) {
    return (dataBits + userBits) / wordBits + 1;
  }

  /** Spells the low bits of a factor, for a product that is cut to that width. */
  public String lowBits(long value, int bits) {
    return unsigned(value & ((1L << bits) - 1), bits);
  }

  public List<String> unsignedAll(List<Long> values, int bits) {
    return values.stream().map(value -> unsigned(value, bits)).toList();
  }

  /** Spells the code that has only its sign bit set. */
  public String mostNegative(int bits) {
    return signed(-(1L << (bits - 1)), bits);
  }

  public String signed(long value, int bits) {
    return (value < 0 ? "-" : "") + bits + "'sd" + Math.abs(value);
  }

  /** Returns a polynomial as a mask over a branch, whose bit i is the term D^i. */
  public String taps(Polynomial polynomial, int memory) {
    return mask(polynomial.taps(), memory);
  }

  public String mask(int taps, int memory) {
    String digits = Integer.toBinaryString(taps);
    return (memory + 1) + "'b" + "0".repeat(memory + 1 - digits.length()) + digits;
  }

  public String literal(long value, Format format) {
    return format.signed() ? signed(value, format.width()) : unsigned(value, format.width());
  }

  /** Spells a positive multiple of a signal by its canonical signed digits, with no multiplier. */
  public String multiple(String name, int factor) {
    String sum = "";
    for (int shift = 0, left = factor; left > 0; shift++, left /= 2) {
      if (left % 2 == 1) {
        boolean subtracts = left % 4 == 3 && left > 3;
        sum =
            (subtracts ? " - " : " + ")
                + (shift == 0 ? name : "(%s <<< %s)".formatted(name, shift))
                + sum;
        left += subtracts ? 1 : 0;
      }
    }
    return sum.substring(" + ".length());
  }

  /** Widens a signed signal by copies of its sign. */
  public String extend(String name, int from, int to) {
    String sign = name + "[" + top(from) + "]";
    String signs = to - from == 1 ? sign : "{" + (to - from) + "{" + sign + "}}";
    return to == from ? name : "{" + signs + ", " + name + "}";
  }

  /** Widens an unsigned signal by zeros. */
  public String pad(String name, int from, int to) {
    return to == from ? name : "{" + unsigned(0, to - from) + ", " + name + "}";
  }

  /** Widens an unsigned signal by zeros, or keeps its low bits. */
  public String resize(String name, int from, int to) {
    return to < from ? name + range(to) : pad(name, from, to);
  }

  /** Returns {@code prefix + i + suffix} for i from 0 to {@code count - 1}. */
  public List<String> names(String prefix, int count, String suffix) {
    return upTo(count).stream().map(i -> prefix + i + suffix).toList();
  }

  /** Concatenates signals, the first in the lowest bits. */
  public String pack(List<String> names, int indent) {
    List<String> topFirst = new ArrayList<>(names);
    Collections.reverse(topFirst);
    return names.size() == 1 ? names.get(0) : "{" + list(topFirst, indent) + "}";
  }

  /** Joins items with commas, and indents the lines after the first. */
  public String list(List<?> items, int indent) {
    StringBuilder text = new StringBuilder();
    int column = indent + indent / 2;
    for (Object item : items) {
      String word = item.toString();
      if (!text.isEmpty()) {
        boolean fits = column + word.length() + 2 <= LINE_LENGTH;
        text.append(fits ? ", " : ",\n" + " ".repeat(indent));
        column = fits ? column + 2 : indent;
      }
      text.append(word);
      column += word.length();
    }
    return text.toString();
  }

  /** Joins {@code test ? value} and a last value into one conditional, with a line for each. */
  public String choice(List<String> options) {
    return String.join("\n      : ", options);
  }

  /** Cuts a list into rows of this length, and a shorter last one. */
  public <T> List<List<T>> rows(List<T> items, int length) {
    return upTo((items.size() + length - 1) / length).stream()
        .map(row -> items.subList(row * length, Math.min(items.size(), (row + 1) * length)))
        .toList();
  }

  /** Pads text on the right, for a column of a table. */
  public String column(String text, int length) {
    return text + " ".repeat(Math.max(0, length - text.length()));
  }

  public String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  public String keyword(Enum<?> constant) {
    return Keywords.of(constant);
  }

  /** Whether a format leaves its most negative code unused. */
  public boolean symmetric(Format format) {
    return format.overflow() == Overflow.SATURATE_SYMMETRIC;
  }
}
