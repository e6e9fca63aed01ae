package turbofix.internal.files.numbers;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import turbofix.internal.files.InputException;

/**
 * Numbers that were not stored as text. They are spelled as a table, one row a line, and so meet
 * the same choice of columns and the same checks as any other.
 *
 * @param integers whether their type holds integers alone
 * @param notes what the user should know of how they were read
 */
public record NumberArray(
    boolean integers, long rowLength, Elements elements, Supplier<List<String>> notes) {
  private static final int CHUNK = 1 << 12;

  /** The numbers, row by row. */
  public interface Elements {
    /** Spells the next one, if there is one. */
    boolean appendNext(StringBuilder text) throws IOException;
  }

  /** Streams elements to the end of a file. {@code count} is negative if any number will do. */
  static NumberArray streamed(
      String name, InputStream in, ElementType type, long count, long rowLength) {
    Elements elements =
        new Elements() {
          private final ByteBuffer data = ByteBuffer.allocate(type.bytes()).order(type.order());
          private long read;

          @Override
          public boolean appendNext(StringBuilder text) throws IOException {
            int size = in.readNBytes(data.array(), 0, type.bytes());
            if (size == 0 && (count < 0 || read == count)) {
              return false;
            }
            if (size < type.bytes() || read == count) {
              throw wrongSize(name, read * type.bytes() + size, count, type);
            }
            read++;
            type.append(data, 0, text);
            return true;
          }
        };
    return new NumberArray(type.isInteger(), rowLength, elements, List::of);
  }

  static InputException wrongSize(String name, long bytes, long count, ElementType type) {
    if (count < 0) {
      return new InputException(
          "%s has %s bytes, which are no whole number of values of %s bytes; check its type"
              .formatted(name, bytes, type.bytes()));
    }
    return new InputException(
        bytes / type.bytes() < count
            ? "%s ends after %s of its %s values; is it cut short?"
                .formatted(name, bytes / type.bytes(), count)
            : "%s goes on after its %s values; save one array in a file".formatted(name, count));
  }

  /** Where the element with an index by rows lies in an array that is stored by columns. */
  static int byColumns(int index, int[] shape) {
    int place = 0;
    int rest = index;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      place = place * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return place;
  }

  static void append(double value, StringBuilder text) {
    if (value == (int) value) {
      text.append((int) value);
    } else {
      text.append(value);
    }
  }

  static void append(double real, double imaginary, StringBuilder text) {
    append(real, text);
    append(Math.abs(imaginary), text.append(imaginary < 0 ? '-' : '+'));
    text.append('i');
  }

  /** Whether its rows are short enough to be lines. Otherwise each value has a line of its own. */
  boolean hasColumns() {
    return rowLength <= Table.MAX_COLUMNS;
  }

  /** Spells the table. Closing the text closes {@code source}. */
  Reader text(Closeable source) {
    return new Reader() {
      private final StringBuilder text = new StringBuilder();
      private long spelled;
      private boolean more = true;

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        while (more && text.length() < CHUNK) {
          more = elements.appendNext(text);
          if (more) {
            text.append(hasColumns() && ++spelled % rowLength != 0 ? ',' : '\n');
          }
        }
        int count = Math.min(length, text.length());
        text.getChars(0, count, target, offset);
        text.delete(0, count);
        return count == 0 && !more ? -1 : count;
      }

      @Override
      public void close() throws IOException {
        source.close();
      }
    };
  }
}
