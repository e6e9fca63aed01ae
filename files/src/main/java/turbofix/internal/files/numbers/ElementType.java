package turbofix.internal.files.numbers;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/**
 * How a binary file stores one number.
 *
 * @param kind NumPy's letter: i, u, f, c for complex, or b for a truth value
 */
public record ElementType(char kind, int bytes, ByteOrder order) {
  private static final Pattern NAME = Pattern.compile("(int|uint|float|complex)(\\d{1,3})(le|be)?");
  private static final Pattern NUMPY = Pattern.compile("([<>|=]?)([a-z])(\\d{1,2})");
  private static final Set<String> KNOWN =
      Set.of("i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "c8", "c16", "b1");

  /** Reads a name such as {@code int16}, which is little-endian, or {@code int16be}. */
  public static ElementType named(String flag, String name) {
    Matcher parts = NAME.matcher(name.toLowerCase(Locale.ROOT));
    ElementType type = null;
    if (parts.matches() && Integer.parseInt(parts.group(2)) % Byte.SIZE == 0) {
      int bytes = Integer.parseInt(parts.group(2)) / Byte.SIZE;
      type = of(parts.group(1).charAt(0), bytes, "be".equals(parts.group(3)));
    }
    if (type == null) {
      throw new InputException(
          "%s: write a type such as int8, uint8, int16, float32 or complex64, with be added for big-endian, not %s"
              .formatted(flag, TextFile.excerpt(name)));
    }
    return type;
  }

  /** Reads a description such as {@code <f8}; null unless it is one of plain numbers. */
  static @Nullable ElementType ofNumpy(String description) {
    Matcher parts = NUMPY.matcher(description);
    return parts.matches()
        ? of(parts.group(2).charAt(0), Integer.parseInt(parts.group(3)), parts.group(1).equals(">"))
        : null;
  }

  private static @Nullable ElementType of(char kind, int bytes, boolean bigEndian) {
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return KNOWN.contains("" + kind + bytes) ? new ElementType(kind, bytes, order) : null;
  }

  boolean isInteger() {
    return kind != 'f' && kind != 'c';
  }

  /** Spells the element at an offset. The buffer must have this type's byte order. */
  void append(ByteBuffer data, int at, StringBuilder text) {
    switch (kind) {
      case 'f' -> NumberArray.append(real(data, at, bytes), text);
      case 'c' ->
          NumberArray.append(
              real(data, at, bytes / 2), real(data, at + bytes / 2, bytes / 2), text);
      case 'i' -> text.append(integer(data, at));
      default -> text.append(Long.toUnsignedString(integer(data, at) & (-1L >>> (64 - 8 * bytes))));
    }
  }

  private long integer(ByteBuffer data, int at) {
    return switch (bytes) {
      case Byte.BYTES -> data.get(at);
      case Short.BYTES -> data.getShort(at);
      case Integer.BYTES -> data.getInt(at);
      default -> data.getLong(at);
    };
  }

  private static double real(ByteBuffer data, int at, int size) {
    return switch (size) {
      case Double.BYTES -> data.getDouble(at);
      case Float.BYTES -> data.getFloat(at);
      default -> half(data.getShort(at));
    };
  }

  /** IEEE 754's binary16, which Java 17 lacks. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    if (exponent == 31) {
      return Double.NaN;
    }
    double size = Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }
}
