package turbofix.internal.files.numbers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;

/** NumPy's .npy: a header that gives the type, the order and the shape, and then the elements. */
public final class NpyFile {
  /** The bytes of a header that {@link #header} writes. */
  public static final int HEADER_BYTES = 128;

  static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("descr['\"] *: *['\"]([^'\"]*)");
  private static final Pattern ORDER = Pattern.compile("fortran_order['\"] *: *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("shape['\"] *: *\\(([\\d ,L]*)\\)");

  private NpyFile() {}

  /** Opens an array of a type such as {@code <i2}, stored by rows. One column makes a vector. */
  public static byte[] header(String type, long rows, int columns) {
    String fields =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s,%s), }"
            .formatted(type, rows, columns == 1 ? "" : " " + columns);
    String start = MAGIC + "\1\0" + (char) (HEADER_BYTES - 10) + "\0" + fields;
    return (start + " ".repeat(HEADER_BYTES - 1 - start.length()) + "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  static NumberArray read(String name, InputStream in) throws IOException {
    String header = readHeader(name, in);
    Matcher description = TYPE.matcher(header);
    ElementType type = description.find() ? ElementType.ofNumpy(description.group(1)) : null;
    if (type == null) {
      throw new InputException(
          name + " holds no plain integers, floats or complex numbers; convert it with astype");
    }
    Matcher order = ORDER.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    if (!order.find() || !sizes.find()) {
      throw damaged(name);
    }
    long[] shape;
    long count;
    try {
      shape =
          Stream.of(sizes.group(1).split("[ ,L]+", -1))
              .filter(it -> !it.isEmpty())
              .mapToLong(Long::parseLong)
              .filter(size -> size != 1)
              .toArray();
      count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    } catch (NumberFormatException | ArithmeticException e) {
      throw damaged(name);
    }
    if (shape.length < 2 || count == 0) {
      return NumberArray.streamed(name, in, type, count, 1);
    }
    if (order.group(1).equals("True")) {
      return transposed(name, in, type, shape, count);
    }
    return NumberArray.streamed(name, in, type, count, shape[shape.length - 1]);
  }

  private static String readHeader(String name, InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length() + 2);
    int version = start.length == MAGIC.length() + 2 ? start[MAGIC.length()] : 0;
    if (version > 3) {
      throw new InputException(
          "%s is a .npy file of version %s, and turbofix reads up to 3".formatted(name, version));
    }
    byte[] size = Arrays.copyOf(in.readNBytes(version == 1 ? 2 : 4), Integer.BYTES);
    int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (version < 1 || length < 1 || length > LONGEST_HEADER) {
      throw damaged(name);
    }
    byte[] header = in.readNBytes(length);
    if (header.length < length) {
      throw damaged(name);
    }
    return new String(header, StandardCharsets.ISO_8859_1);
  }

  private static NumberArray transposed(
      String name, InputStream in, ElementType type, long[] shape, long count) throws IOException {
    if (count > (long) BinaryFiles.MAX_HELD / type.bytes()) {
      throw new InputException(
          name + " is too large to read in Fortran order; save numpy.ascontiguousarray of it");
    }
    int size = (int) count * type.bytes();
    ByteBuffer data = ByteBuffer.wrap(in.readNBytes(size + 1)).order(type.order());
    if (data.limit() != size) {
      throw NumberArray.wrongSize(name, data.limit(), count, type);
    }
    int[] sizes = Arrays.stream(shape).mapToInt(it -> (int) it).toArray();
    int[] next = {0};
    NumberArray.Elements elements =
        text -> {
          if (next[0] == count) {
            return false;
          }
          type.append(data, NumberArray.byColumns(next[0]++, sizes) * type.bytes(), text);
          return true;
        };
    return new NumberArray(type.isInteger(), sizes[sizes.length - 1], elements, List::of);
  }

  private static InputException damaged(String name) {
    return new InputException(name + " is a .npy file whose header is damaged; save it again");
  }
}
